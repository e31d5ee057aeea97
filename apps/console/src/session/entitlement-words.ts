import type { Schemas } from '../api/client';
import { wordsOf } from '../parts/words';
import type { Permission } from './session';

export type Entitlements = Pick<Schemas['CallerAnswer'], 'permissions' | 'loads' | 'groups' | 'servers'>;

export const PERMISSION_WORDS: Readonly<Record<Permission, string>> = {
  self: 'Follow their own jobs',
  read: 'Read limits, incidents, tasks and cubes',
  work: 'Propose limits, evaluate, check trades, review incidents, work on tasks and extract',
  manage: 'Manage structures, sign-off definitions and saved measures',
  audit: 'Read the audit record and the access review',
  administer: 'Set the as-of date, and manage tokens, templates and jobs',
  'check-trades': 'Check trades against limits',
  load: 'Load facts',
};

/** Whether every screen would be empty or closed. With no server there is nothing to hide. */
export function seesNothing({ permissions, servers }: Entitlements): boolean {
  if (!permissions.includes('read')) return !permissions.includes('audit');
  return servers.length > 0 && servers.every(({ facts, limits }) => facts === 'none' && limits === 'none');
}

export function ruleInWords({ scopes = [], ...lists }: Schemas['LimitRuleAnswer']): string {
  const conditions = [
    ...Object.entries(lists).map(([field, names]) => `${wordsOf(field)}: ${names.join(', ')}`),
    ...scopes.map(
      ({ level, members, matchMode }) =>
        `${level}: ${members.join(', ') || 'any member'} (${wordsOf(matchMode).toLowerCase()})`,
    ),
  ];
  return conditions.join(' · ') || 'Every limit';
}
