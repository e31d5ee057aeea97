import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { codeOf, messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';

/** Makes sure that a port is free, and returns it. Port 0 finds a free one. */
export async function probePort(host: string, port: number): Promise<number> {
  const server = createServer().listen(port, host);
  try {
    await once(server, 'listening');
  } catch (error) {
    throw listenFailure(error, host, port);
  }
  const found = (server.address() as AddressInfo).port;
  await new Promise((resolve) => server.close(resolve));
  return found;
}

export function listenFailure(error: unknown, host: string, port: number): StartupError {
  if (codeOf(error) === 'EADDRINUSE') {
    return new StartupError(`Port ${port} on ${host} is in use. Stop what uses it, or give another --port.`);
  }
  return new StartupError(`The server cannot listen on port ${port} of ${host}: ${messageOf(error)}.`);
}
