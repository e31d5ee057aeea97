/** Whatever JSON a route answers with. Tests read it freely. */
export type Json = ReturnType<typeof JSON.parse>;

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  /** The parsed JSON, or else the text. */
  readonly body: Json;
  readonly bytes: Buffer;
}

/** Gives the `Authorization` header. `renew` says that the last one was refused. */
export type Credentials = (renew: boolean) => Promise<string | undefined>;

/** Calls a server over HTTP as one caller. A path that does not start with a slash is under `/api/v1/`. */
export class TestClient {
  constructor(
    private readonly origin: () => string,
    private readonly credentials: Credentials,
  ) {}

  /** A `Buffer` goes as the multipart part `file`, and anything else as JSON. */
  async send(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Reply> {
    const authorization = await this.credentials(false);
    const reply = await this.exchange(method, path, body, headers, authorization);
    const renewed = reply.status === 401 ? await this.credentials(true) : authorization;
    return renewed === authorization ? reply : this.exchange(method, path, body, headers, renewed);
  }

  /** Returns the body, and throws unless the status is 2xx. So do the methods below. */
  async ok(method: string, path: string, body?: unknown): Promise<Json> {
    const reply = await this.send(method, path, body);
    if (reply.status >= 300) throw new Error(`${method} ${path}: ${reply.status} ${reply.bytes.toString()}`);
    return reply.body;
  }

  get(path: string): Promise<Json> {
    return this.ok('GET', path);
  }

  post(path: string, body?: unknown): Promise<Json> {
    return this.ok('POST', path, body);
  }

  /** Every item of a list, across its pages. */
  async items(path: string): Promise<Json[]> {
    const first = `${path}${path.includes('?') ? '&' : '?'}pageSize=10000`;
    const pages: unknown[][] = [];
    for (let address: string | undefined = first; address;) {
      const page = (await this.get(address)) as { items: unknown[]; next: string | null };
      pages.push(page.items);
      address = page.next === null ? undefined : `${first}&cursor=${encodeURIComponent(page.next)}`;
    }
    return pages.flat();
  }

  /** Presses a workflow button on the object at `path`, and returns the object. */
  act(path: string, action: string, more: object = {}): Promise<Json> {
    return this.post(`${path}/actions`, { action, ...more });
  }

  private async exchange(
    method: string,
    path: string,
    body: unknown,
    extraHeaders: Record<string, string>,
    authorization: string | undefined,
  ): Promise<Reply> {
    const isFile = Buffer.isBuffer(body);
    const response = await fetch(this.origin() + (path.startsWith('/') ? path : `/api/v1/${path}`), {
      method,
      redirect: 'manual',
      body: isFile ? asForm(body) : JSON.stringify(body),
      headers: {
        ...(authorization && { Authorization: authorization }),
        ...(body !== undefined && !isFile && { 'Content-Type': 'application/json' }),
        ...extraHeaders,
      },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = bytes.length > 0 && response.headers.get('Content-Type')?.includes('json');
    const parsed: unknown = isJson ? JSON.parse(bytes.toString()) : bytes.toString();
    return { status: response.status, headers: response.headers, body: parsed, bytes };
  }
}

function asForm(file: Buffer): FormData {
  const form = new FormData();
  form.set('file', new Blob([new Uint8Array(file)]), 'upload.csv');
  return form;
}
