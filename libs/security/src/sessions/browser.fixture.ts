import { type Reply, TestClient } from 'countersign/testing';

/** Keeps cookies as a browser does, for any server on loopback. It follows no redirect by itself. */
export class Browser {
  readonly cookies = new Map<string, string>();

  constructor(private readonly origin: () => string) {}

  get cookie(): string {
    return [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
  }

  /** A call from a script. */
  async send(method: string, path: string, body?: unknown, headers = {}): Promise<Reply> {
    const client = new TestClient(this.origin, async () => undefined);
    return this.keepCookies(await client.send(method, path, body, { Cookie: this.cookie, ...headers }));
  }

  /** Opens a page, or submits a form. */
  async open(address: string, form?: Record<string, string>): Promise<Response> {
    const response = await fetch(new URL(address, this.origin()), {
      redirect: 'manual',
      headers: { Cookie: this.cookie, Accept: 'text/html' },
      ...(form && { method: 'POST', body: new URLSearchParams(form) }),
    });
    return this.keepCookies(response);
  }

  private keepCookies<Answer extends { headers: Headers }>(answer: Answer): Answer {
    for (const line of answer.headers.getSetCookie()) {
      const [, name = '', value] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return answer;
  }
}
