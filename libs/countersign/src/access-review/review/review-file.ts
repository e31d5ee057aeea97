import type { StreamableFile } from '@nestjs/common';
import { csvDownload } from 'countersign/files/internal';
import type { ServerAccess } from 'countersign/security/internal';
import type { ReviewEntry, ReviewPage } from './access-review.dto.js';

const list = (values: readonly string[]): string => values.join(', ');
const lines = (values: readonly string[]): string => values.join('\n');

const COLUMNS: Readonly<Record<string, (entry: ReviewEntry) => string | null | undefined>> = {
  name: ({ name }) => name,
  kind: ({ kind }) => kind,
  source: ({ source }) => source,
  status: ({ status }) => status,
  email: ({ email }) => email,
  roles: ({ roles }) => list(roles),
  unknownRoles: ({ unknownRoles }) => list(unknownRoles),
  permissions: ({ permissions }) => list(permissions),
  loads: ({ loads }) => list(loads),
  groups: ({ groups }) => list(groups),
  restricted: ({ restricted }) => String(restricted),
  facts: ({ servers }) => lines(servers.map(factsOf)) || 'none',
  limits: ({ servers }) => lines(servers.map(limitsOf)) || 'none',
  delegations: ({ delegations }) =>
    lines(
      delegations.map(
        ({ from, to, groups, startDate, endDate }) =>
          `${from} to ${to}: ${list(groups)} from ${startDate} to ${endDate}`,
      ),
    ),
  lastUsedAt: ({ lastUsedAt }) => lastUsedAt?.toISOString(),
  expiresAt: ({ expiresAt }) => expiresAt?.toISOString(),
  issuedBy: ({ issuedBy }) => issuedBy,
  id: ({ id }) => id,
  note: ({ withheld }) =>
    withheld ? "Scopes or limit rules outside the reader's own access are left out." : null,
};

/** One row for each person and token. The file travels alone, so each omission follows as a row of the kind `omission`. */
export function reviewFile({ items, omissions }: Omit<ReviewPage, 'next'>): StreamableFile {
  const header = Object.keys(COLUMNS);
  const omissionRow = (note: string): (string | undefined)[] =>
    header.map((column) => ({ kind: 'omission', note })[column]);
  return csvDownload('access-review.csv', header, [
    ...items.map((entry) => Object.values(COLUMNS).map((cell) => cell(entry))),
    ...omissions.map(omissionRow),
  ]);
}

function factsOf({ server, facts, scopes }: ServerAccess): string {
  return `${server}: ${scopes.length > 0 ? scopes.join(' or ') : facts}`;
}

function limitsOf({ server, limits, limitRules, limitsFollowFacts }: ServerAccess): string {
  const ruled = limitRules.length > 0 ? limitRules.map((rule) => JSON.stringify(rule)).join(' or ') : limits;
  return `${server}: ${ruled}${limits === 'some' && limitsFollowFacts ? ', within the facts' : ''}`;
}
