import { type CountersignOptions, type RunningServer, startServer } from 'countersign';

/** How long a failed start has to print its cause and end by itself. */
const EXIT_GRACE_MS = 2000;

/** Starts a server that stops cleanly on SIGTERM or Ctrl+C, even if the signal comes during the start. */
export function serveUntilSignalled(options: CountersignOptions): Promise<RunningServer> {
  const starting = startServer(options);
  const stop = (): void => {
    void starting
      .then((server) => server.stop())
      .then(
        () => process.exit(0),
        () => process.exit(1),
      );
  };
  // npm passes on the Ctrl+C that the terminal has sent already, so a second signal must not cut the stop short.
  process.on('SIGTERM', stop).on('SIGINT', stop);
  return starting;
}

/** Runs a command's start. If it fails the process ends, even if a customer's module has left a timer or socket open. */
export async function exitIfFailed(start: () => Promise<void>): Promise<void> {
  try {
    await start();
  } catch (error) {
    setTimeout(() => process.exit(1), EXIT_GRACE_MS).unref();
    throw error;
  }
}
