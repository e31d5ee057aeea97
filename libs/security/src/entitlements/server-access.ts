import type { AccessFilter } from '../access/access-policy.js';
import type { Extent, ServerAccess } from './entitlements.dto.js';

export function serverAccessOf(server: string, filter: AccessFilter): ServerAccess {
  const facts = extentOf(filter.facts);
  const ruled = extentOf(filter.limits);
  const limitsFollowFacts = Boolean(filter.limitsFollowFacts) && facts !== 'all';
  const limits = limitsFollowFacts && ruled !== 'none' ? facts : ruled;
  return {
    server,
    facts,
    scopes: filter.facts === 'all' ? [] : [...new Set(filter.facts)],
    limits,
    limitRules: filter.limits === 'all' || limits === 'none' ? [] : filter.limits,
    limitsFollowFacts,
  };
}

function extentOf(grant: 'all' | readonly unknown[]): Extent {
  if (grant === 'all') return 'all';
  return grant.length > 0 ? 'some' : 'none';
}
