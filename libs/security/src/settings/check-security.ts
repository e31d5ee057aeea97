import { type Configuration, HttpSettings } from 'countersign/platform/internal';
import { identityOf, isReservedName } from '../callers/identity.js';
import { digestOf } from '../secrets.js';
import { OidcSettings } from './oidc-settings.js';
import { SecuritySettings } from './security-settings.js';

const ARGON2_HASH = /^\$argon2(id|i|d)\$v=\d+\$([mtp]=\d+,?){3}\$[A-Za-z\d+/]{11,}\$[A-Za-z\d+/]{16,}$/;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\]|::1)$/;

/** The faults that no single setting's type can see. None of them quotes a secret. */
export function checkSecurity(configuration: Configuration): string[] {
  const settings = configuration.get(SecuritySettings);
  return [
    ...passwordFaults(settings),
    ...demoFaults(settings, configuration.get(HttpSettings)),
    ...nameFaults(settings),
    ...tokenFaults(settings),
    ...originFaults(settings),
    ...oidcFaults(configuration.get(OidcSettings), settings),
  ].map((fault) => `security.${fault}`);
}

function* passwordFaults({ users }: SecuritySettings): Iterable<string> {
  for (const [name, { password, passwordHash }] of Object.entries(users)) {
    if (password && passwordHash) yield `users.${name}: Give password or password-hash, not both.`;
    if (passwordHash && !ARGON2_HASH.test(passwordHash)) {
      yield `users.${name}.password-hash: Expected an argon2 hash, which starts with $argon2id$.`;
    }
  }
}

function* demoFaults({ demoLogins }: SecuritySettings, http: HttpSettings): Iterable<string> {
  const isLocal = LOOPBACK.test(http.host) && http.trustedProxies === 0;
  if (demoLogins && !isLocal) {
    yield 'demo-logins: It publishes passwords, so http.host must be a loopback address, with no proxy in front.';
  }
}

function* nameFaults({ users, apiTokens }: SecuritySettings): Iterable<string> {
  const owners = new Map<string, string>();
  const named = [
    ...Object.entries(users).map(([name, { aliases }]) => [`users.${name}`, name, ...aliases]),
    ...Object.keys(apiTokens).map((name) => [`api-tokens.${name}`, name]),
  ];
  for (const [place = '', ...names] of named) {
    for (const name of names) {
      const owner = owners.get(identityOf(name)) ?? place;
      if (isReservedName(name)) yield `${place}: The name "${name}" is reserved. Choose another.`;
      if (owner !== place) yield `${place}: The name "${name}" is taken by security.${owner}.`;
      owners.set(identityOf(name), owner);
    }
  }
}

function* tokenFaults({ apiTokens, jwt }: SecuritySettings): Iterable<string> {
  if (jwt.secret && jwt.secret.length < 32) yield 'jwt.secret: It needs at least 32 characters.';
  const owners = new Map<string, string>();
  for (const [name, { token, tokenHash }] of Object.entries(apiTokens)) {
    const digest = token ? digestOf(token).toString('hex') : (tokenHash?.toLowerCase() ?? '');
    if (!token === !tokenHash) yield `api-tokens.${name}: Give either token or token-hash.`;
    else if (token && token.length < 16) yield `api-tokens.${name}.token: It needs at least 16 characters.`;
    else if (!/^[\da-f]{64}$/.test(digest))
      yield `api-tokens.${name}.token-hash: Expected a SHA-256 in hexadecimal.`;
    else if (owners.has(digest)) yield `api-tokens.${name}: It is the same token as ${owners.get(digest)}.`;
    owners.set(digest, name);
  }
}

function* originFaults({ cors }: SecuritySettings): Iterable<string> {
  for (const origin of cors.origins) {
    if (URL.canParse(origin) && new URL(origin).origin === origin && !origin.includes('*')) continue;
    yield `cors.origins: "${origin}" is not an origin such as https://risk.example.com, with no path or wildcard.`;
  }
}

function* oidcFaults(oidc: OidcSettings, { jwt }: SecuritySettings): Iterable<string> {
  const { issuer, audience, clientId, roles } = oidc;
  if (!issuer) {
    if (audience ?? clientId) yield 'oidc.issuer: This setting needs a value.';
    return;
  }
  const url = URL.canParse(issuer) ? new URL(issuer) : undefined;
  if (url?.protocol !== 'https:' && !(url?.protocol === 'http:' && LOOPBACK.test(url.hostname))) {
    yield 'oidc.issuer: Expected an https URL. Only a provider on loopback may use http.';
  }
  if (issuer === jwt.issuer) yield 'oidc.issuer: It must differ from security.jwt.issuer.';
  if (!audience && !clientId) yield 'oidc: Give audience for bearer tokens, client-id for browsers, or both.';
  if (Object.keys(roles).length === 0)
    yield 'oidc.roles: Map at least one group to a role, or nobody can sign in.';
}
