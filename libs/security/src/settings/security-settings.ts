import {
  byteSize,
  duration,
  flag,
  listOf,
  namedEntries,
  optionalText,
  section,
  Settings,
  wholeNumber,
} from 'countersign/platform/internal';
import { z } from 'zod';
import { defaultAccess, roleSettings } from './access-settings.js';

const CENTURY_MS = 36_500 * 86_400_000;

const gracePeriod = (): z.ZodType<number, unknown> =>
  duration().refine((length) => length <= CENTURY_MS, 'Expected at most 36500d.');
const names = (): z.ZodType<string[]> => listOf(z.string().min(1)).default([]);

export class SecuritySettings extends Settings(
  'security',
  section({
    users: namedEntries(
      section({
        password: optionalText(),
        passwordHash: optionalText(),
        roles: names(),
        email: optionalText(),
        /** The same person's other names, such as at the identity provider. */
        aliases: names(),
      }),
    ),
    roles: roleSettings,
    /** What a caller sees of a server on which none of their roles has a restriction or a data access permission. */
    defaultAccess,
    /** Publishes each user's plain `password` to the login page. For a demo on loopback alone. */
    demoLogins: flag().default(false),
    apiTokens: namedEntries(
      section({
        token: optionalText(),
        /** The token's SHA-256 in hexadecimal, so that the configuration need not hold the token. */
        tokenHash: optionalText(),
        roles: names(),
        /** The person who holds it, and so cannot approve what it proposes. */
        owner: optionalText(),
        expiresAt: z.iso.datetime({ offset: true }).optional(),
      }),
    ),
    issuedTokens: section({
      /** Counted from the issue, also for the tokens that exist already. A rotation does not extend it. */
      maxLifetime: duration()
        .refine((length) => length >= 1000 && length <= CENTURY_MS, 'Expected from 1s to 36500d.')
        .optional(),
      /** How long the old secret still works after a rotation that names no grace period. */
      rotationGrace: gracePeriod().prefault('1h'),
      maxRotationGrace: gracePeriod().prefault('7d'),
    }),
    /** The customer's own Passport strategies, which are asked in this order after ours. */
    strategies: names(),
    jwt: section({
      secret: optionalText(),
      issuer: z.string().min(1).default('countersign'),
      audience: z.string().min(1).default('countersign-api'),
      lifetime: duration().prefault('8h'),
    }),
    session: section({ lifetime: duration().prefault('8h') }),
    throttle: section({
      perAccountAndAddress: wholeNumber(1).default(5),
      perAccount: wholeNumber(1).default(9),
      perAddress: wholeNumber(1).default(50),
      firstPause: duration().prefault('30s'),
      longestPause: duration().prefault('15m'),
    }),
    cors: section({ origins: names() }),
    idempotency: section({
      retention: duration().prefault('24h'),
      maxAnswerSize: byteSize().prefault('16MB'),
      /** How long a repeat waits for the first request to end. */
      maxWait: duration().prefault('10m'),
    }),
  }),
) {}
