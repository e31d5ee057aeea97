import { listOf, namedEntries, section } from 'countersign/platform/internal';
import { type LimitRule, MATCH_MODES } from 'countersign/security/internal';
import { z } from 'zod';

// An empty list could be read as "everything" or as "nothing", so it is refused.
const names = listOf(z.string().min(1))
  .refine((list) => list.length > 0, 'List at least one value, or leave this setting out.')
  .optional();

const scopePermission = z.preprocess(
  (given) => renamed(given, 'matchMode', 'match-mode'),
  section({
    level: z.string().min(1),
    members: names.transform((members) => members ?? []),
    matchMode: z.enum(MATCH_MODES).default('MATCH_ALL'),
  }),
);

const rolePermission: z.ZodType<LimitRule> = section({
  structureGroups: names,
  structureNames: names,
  structureIds: names,
  structureMeasures: names,
  limitIds: names,
  scopes: z.array(scopePermission).min(1).optional(),
});

/** The permissions of each role by server. The servers may stand under a key `servers`, or without it. */
export const dataAccessControl = z
  .preprocess(withoutServersLevel, namedEntries(section({ rolePermissions: namedEntries(rolePermission) })))
  .prefault({});

function withoutServersLevel(given: unknown): unknown {
  if (!isMap(given)) return given;
  const { servers, ...beside } = given;
  if (!isMap(servers) || 'role-permissions' in servers) return given;
  // A server given in both places stays as it is written, and is refused: neither half may be lost.
  return Object.keys(servers).some((server) => Object.hasOwn(beside, server))
    ? given
    : { ...beside, ...servers };
}

function renamed(given: unknown, from: string, to: string): unknown {
  if (!isMap(given) || !(from in given) || to in given) return given;
  const { [from]: value, ...others } = given;
  return { ...others, [to]: value };
}

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
