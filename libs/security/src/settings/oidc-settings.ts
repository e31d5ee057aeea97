import {
  duration,
  listOf,
  namedEntries,
  optionalText,
  section,
  Settings,
} from 'countersign/platform/internal';
import { z } from 'zod';

export const OIDC_START_PATH = '/api/v1/auth/oidc/start';
export const OIDC_CALLBACK_PATH = '/api/v1/auth/oidc/callback';

function isProxyAddress(text: string | undefined): boolean {
  return text === undefined || (/^https?:\/\//i.test(text) && URL.canParse(text));
}

export class OidcSettings extends Settings(
  'security.oidc',
  section({
    issuer: optionalText(),
    /** What an access token must be meant for. Without it, the provider's bearer tokens are not taken. */
    audience: optionalText(),
    /** Without it, browsers do not sign in at the provider. */
    clientId: optionalText(),
    clientSecret: optionalText(),
    scopes: listOf(z.string().min(1)).default(['openid', 'profile', 'email']),
    usernameClaim: z.string().min(1).default('preferred_username'),
    rolesClaim: z.string().min(1).default('groups'),
    /** From a value of the roles claim to our roles. */
    roles: namedEntries(listOf(z.string().min(1))),
    sessionLifetime: duration().prefault('1h'),
    /** How long after their last visit a person still gets mail, and counts as one of the product's people. */
    rememberFor: duration().prefault('30d'),
    /** The outbound proxy for every call to the provider. It may hold a password, so no message quotes it. */
    proxy: optionalText().refine(isProxyAddress, 'Expected a URL such as http://proxy.example.com:3128.'),
    /** The least time between two fetches of the keys that an unknown key id causes. */
    keyRefreshPause: duration().prefault('30s'),
    timeout: duration().prefault('5s'),
  }),
) {}
