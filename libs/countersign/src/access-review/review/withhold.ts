import { isDeepStrictEqual } from 'node:util';
import type { AccessFilter, ServerAccess } from 'countersign/security/internal';

/**
 * Scopes and limit rules name desks, counterparties and limits. A reader from whom some of a server is hidden is shown
 * only those that are also their own. They still learn whether somebody sees all, some or none.
 */
export function withhold(access: ServerAccess, reader: AccessFilter): ServerAccess {
  const { facts, limits } = reader;
  const seesAll = facts === 'all' && limits === 'all';
  return {
    ...access,
    scopes: access.scopes.filter((scope) => facts === 'all' || facts.includes(scope)),
    limitRules: access.limitRules.filter(
      (rule) => seesAll || (limits !== 'all' && limits.some((own) => isDeepStrictEqual(own, rule))),
    ),
  };
}
