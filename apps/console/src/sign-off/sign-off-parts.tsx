import type { ReactNode } from 'react';
import { ScopeLabel } from '../scopes/scope-label';

export const SIGN_OFF_TABS = [
  { to: '/sign-off', label: 'Tasks' },
  { to: '/sign-off/definitions', label: 'Definitions' },
];

export function CubePart({ scope }: { scope: string }): ReactNode {
  return scope === '' ? 'The whole cube' : <ScopeLabel scope={scope} />;
}

/** Such as "reviewers: USERS · approvers: MANAGERS". */
export function variablesInWords(variables: Readonly<Record<string, string>>): string {
  return Object.entries(variables)
    .map((pair) => pair.join(': '))
    .join(' · ');
}
