import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';

/** An identity provider on loopback that only publishes its key and signs access tokens for the audience `api`. */
export async function startProvider() {
  const { publicKey, privateKey } = await generateKeyPair('RS256');
  const keys = [{ ...(await exportJWK(publicKey)), kid: 'only' }];
  const server = createServer(({ url }, response) => {
    const discovery = {
      issuer,
      jwks_uri: `${issuer}/keys`,
      authorization_endpoint: issuer,
      token_endpoint: issuer,
    };
    response
      .setHeader('Content-Type', 'application/json')
      .end(JSON.stringify(url === '/keys' ? { keys } : discovery));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  return {
    issuer,
    tokenOf: (name: string, groups: string[]) =>
      new SignJWT({ iss: issuer, aud: 'api', sub: `id-${name}`, preferred_username: name, groups })
        .setProtectedHeader({ alg: 'RS256', kid: 'only' })
        .setExpirationTime('1h')
        .sign(privateKey),
    close: () => server.close().closeAllConnections(),
  };
}
