import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { text } from 'node:stream/consumers';
import type { TestServer } from 'countersign/testing';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';

export const AUDIENCE = 'countersign-api';
const { privateKey, publicKey } = await generateKeyPair('ES256');

// The claims as each vendor sends them. Entra ID gives each application its own `sub` for one person.
export const entra = {
  id: (oid, login) => ({ ver: '2.0', tid: 'tenant', oid, sub: `console-${oid}`, preferred_username: login }),
  v2: (oid, login) => ({ ...entra.id(oid, login), sub: `api-${oid}`, azp: 'tool', azpacr: '0', scp: 'use' }),
  v1: (oid, upn) => ({
    ver: '1.0',
    tid: 'tenant',
    oid,
    sub: `api-${oid}`,
    upn,
    unique_name: upn,
    appid: 'tool',
    scp: 'use',
  }),
  applicationV2: (azp) => ({
    ver: '2.0',
    tid: 'tenant',
    oid: `of-${azp}`,
    sub: `of-${azp}`,
    azp,
    azpacr: '1',
  }),
  applicationV1: (appid) => ({
    ver: '1.0',
    tid: 'tenant',
    oid: `of-${appid}`,
    sub: `of-${appid}`,
    appid,
    appidacr: '1',
  }),
};
export const okta = {
  id: (uid, login) => ({ ver: 1, sub: uid, preferred_username: login, amr: ['pwd'], idp: '00o1' }),
  access: (uid, login) => ({ ver: 1, sub: login, uid, cid: '0oaTool', scp: ['openid'] }),
  application: (cid) => ({ ver: 1, sub: cid, cid, scp: ['use'] }),
};
export const keycloak = {
  id: (sub, login) => ({
    typ: 'ID',
    sub,
    azp: 'console',
    sid: 's',
    preferred_username: login,
    email_verified: false,
  }),
  access: (sub, login) => ({
    ...keycloak.id(sub, login),
    typ: 'Bearer',
    azp: 'tool',
    scope: 'profile email',
  }),
  application: (azp) => ({
    typ: 'Bearer',
    sub: `of-${azp}`,
    azp,
    client_id: azp,
    clientHost: '127.0.0.1',
    scope: 'profile email',
    preferred_username: `service-account-${azp}`,
  }),
};

/** A provider on loopback that signs whatever claims a test gives it. The code of a login is its ID token. */
export class MockProvider {
  readonly paths: string[] = [];
  private readonly listener = createServer(async (request, response) => {
    const code = new URLSearchParams(await text(request)).get('code');
    const isRefused = code === 'stale';
    const answers = {
      '/.well-known/openid-configuration': {
        issuer: this.issuer,
        jwks_uri: `${this.issuer}/keys`,
        authorization_endpoint: `${this.issuer}/authorize`,
        token_endpoint: `${this.issuer}/token`,
        userinfo_endpoint: `${this.issuer}/userinfo`,
      },
      '/keys': { keys: [{ ...(await exportJWK(publicKey)), kid: 'one' }] },
      '/token': isRefused
        ? { error: 'invalid_grant' }
        : { id_token: code, access_token: 'opaque', token_type: 'Bearer' },
      '/userinfo': { sub: this.lastSubject },
    };
    this.paths.push(request.url!);
    response.writeHead(isRefused ? 400 : 200, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify(answers[request.url!]));
  });
  private lastSubject = '';

  constructor(private readonly server: () => TestServer) {}

  get issuer(): string {
    return `http://127.0.0.1:${(this.listener.address() as AddressInfo).port}`;
  }

  get settings() {
    return { issuer: this.issuer, audience: AUDIENCE, 'client-id': 'console', 'client-secret': 'a-secret' };
  }

  async listen(): Promise<void> {
    await once(this.listener.listen(0, '127.0.0.1'), 'listening');
  }

  close(): void {
    this.listener.close().closeAllConnections();
  }

  sign(claims): Promise<string> {
    const iat = Math.floor(this.server().clock.now().getTime() / 1000);
    return new SignJWT({
      iss: this.issuer,
      aud: AUDIENCE,
      iat,
      exp: iat + 3600,
      groups: ['staff'],
      ...claims,
    })
      .setProtectedHeader({ alg: 'ES256', kid: 'one' })
      .sign(privateKey);
  }

  /** Sends requests with an access token. */
  async bearer(claims) {
    const client = this.server().withAuthorization(`Bearer ${await this.sign(claims)}`);
    return (method, path, body?) => client.send(method, path, body);
  }

  /** Sends requests in the session of a browser's login. */
  async browser(claims) {
    const Cookie = cookiesOf(await this.logIn(claims));
    const { stranger } = this.server();
    const { csrfToken = '' } = (await stranger.send('GET', 'auth/me', undefined, { Cookie })).body;
    return (method, path, body?) => stranger.send(method, path, body, { Cookie, 'X-CSRF-Token': csrfToken });
  }

  logIn(claims): Promise<Response> {
    this.lastSubject = claims.sub;
    return this.comeBack(async (nonce) => ({ code: await this.sign({ ...claims, aud: 'console', nonce }) }));
  }

  /** Begins a login, and returns to the server with the given query. */
  async comeBack(queryFor): Promise<Response> {
    const address = `${this.server().url}/api/v1/auth/oidc`;
    const start = await fetch(`${address}/start`, { redirect: 'manual' });
    const { state, nonce } = Object.fromEntries(new URL(start.headers.get('Location')!).searchParams);
    const query = new URLSearchParams({ state, ...(await queryFor(nonce)) });
    return fetch(`${address}/callback?${query}`, {
      redirect: 'manual',
      headers: { Cookie: cookiesOf(start) },
    });
  }
}

function cookiesOf({ headers }: Response): string {
  return headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
}

/** A proxy on loopback that tunnels to the provider alone, for those who know its password. */
export async function startProxy(provider: MockProvider) {
  const { host, port } = new URL(provider.issuer);
  const proxy = { url: '', tunnels: 0, mood: 'willing', close: () => listener.close() };
  const listener = createServer().on('connect', (request, socket) => {
    socket.on('error', () => undefined).on('end', () => socket.destroy());
    if (proxy.mood === 'silent') return void socket.resume();
    const isKnown = request.headers['proxy-authorization'] === `Basic ${btoa('bank:p@ssword')}`;
    if (proxy.mood === 'refusing' || !isKnown || request.url !== host)
      return void socket.end('HTTP/1.1 407 No\r\n\r\n');
    proxy.tunnels++;
    const onward = connect(Number(port), '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    socket.pipe(onward.on('error', () => socket.destroy())).pipe(socket);
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  proxy.url = `http://bank:p%40ssword@127.0.0.1:${(listener.address() as AddressInfo).port}`;
  return proxy;
}
