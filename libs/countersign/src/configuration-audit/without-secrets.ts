export const HIDDEN = '(hidden)';

const SECRET_KEY = /(password|passphrase|secret|token|hash|credential|private-?key|api-?key)s?$/i;
const ADDRESS_KEY = /(url|proxy)$/i;
const SCHEME = /^\s*[a-z][a-z\d+.-]*:\/\//i;

/** Under these paths the keys are the bank's own names, such as a field called Token, and no value is a secret. */
const OWN_NAMES = [
  'servers.*.stores',
  'servers.*.cubes',
  'servers.*.restrictions',
  'security.oidc.roles',
  '*.workflow-types',
  'overrides',
].map((path) => path.split('.'));

/** The text of a setting as an auditor may see it. `path` ends with its key. */
export function withoutSecrets(text: string, path: readonly string[]): string {
  const key = path.at(-1) ?? '';
  const isSetting = !OWN_NAMES.some((start) => start.every((step, at) => step === '*' || step === path[at]));
  if (isSetting && SECRET_KEY.test(key)) return HIDDEN;
  return SCHEME.test(text) || (isSetting && ADDRESS_KEY.test(key)) ? withoutCredentials(text) : text;
}

/** It does not parse the address, because a parser takes a password with a stray slash for the host and the path. */
function withoutCredentials(address: string): string {
  const scheme = SCHEME.exec(address)?.[0] ?? '';
  const rest = address.slice(scheme.length);
  const [at, query] = [rest.lastIndexOf('@'), rest.search(/[?#]/)];
  if (query >= 0 && query < at) return scheme + HIDDEN;
  const place = rest.slice(at + 1, query < 0 ? undefined : query);
  return `${scheme}${at < 0 ? '' : `${HIDDEN}@`}${place}${query < 0 ? '' : `?${HIDDEN}`}`;
}
