import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';
import { checkServerIdentity, type PeerCertificate } from 'node:tls';
import { HttpsProxyAgent } from 'https-proxy-agent';

export interface Call {
  readonly method: string;
  readonly headers: Headers | Record<string, string>;
  readonly body?: unknown;
  readonly signal: AbortSignal;
}

/** Calls through a tunnel, so that the proxy reads neither secrets nor tokens. Node's own `fetch` takes no agent. */
export async function fetchThroughProxy(proxy: string, url: string, call: Call): Promise<Response> {
  const { method, signal } = call;
  const body = call.body ? await new Response(call.body as URLSearchParams).text() : undefined;
  const headers = Object.fromEntries(new Headers(call.headers));
  const agent = new HttpsProxyAgent(proxy, { signal });
  const send = url.startsWith('https:') ? httpsRequest : httpRequest;
  // For a provider that is named by an IP address, the agent would check the certificate against another name.
  const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
  const tls = {
    checkServerIdentity: (_name: string, found: PeerCertificate) => checkServerIdentity(host, found),
  };
  try {
    const answer = await new Promise<IncomingMessage>((resolve, reject) => {
      send(url, { method, headers, agent, signal, ...tls }, resolve)
        // The agent would pass the proxy's refusal off as the provider's answer.
        .on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
          if (statusCode !== 200) reject(new Error(`The proxy answered ${statusCode}.`));
        })
        .on('error', reject)
        .end(body);
    });
    const answered = Object.entries(answer.headers).map(([name, value]): [string, string] => [
      name,
      String(value),
    ]);
    return new Response((await text(answer)) || null, { status: answer.statusCode, headers: answered });
  } finally {
    agent.destroy();
  }
}
