import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { Details, Panel } from '../parts/screen';
import { ScopeLabel } from '../scopes/scope-label';
import { type Entitlements, PERMISSION_WORDS, ruleInWords } from './entitlement-words';
import { useSession } from './session';

/** What somebody may do, and what they see of each server. */
export function EntitlementPanels({ of }: { of: Entitlements }): ReactNode {
  const { permissions, loads, groups, servers } = of;
  const actions = permissions.map((permission) => <div key={permission}>{PERMISSION_WORDS[permission]}</div>);
  return (
    <>
      <Panel title="May do" padded>
        <Details
          entries={{
            Permissions: actions.length > 0 ? actions : 'None',
            Loads: loads.join(', ') || 'No store',
            'Workflow groups': groups.join(', ') || 'None',
          }}
        />
      </Panel>
      {servers.map((access) => (
        <ServerPanel key={access.server} access={access} />
      ))}
      {!permissions.includes('read') && <Text c="dimmed">No fact, limit or task can be read.</Text>}
    </>
  );
}

function ServerPanel({ access }: { access: Schemas['ServerAccess'] }): ReactNode {
  const { server, facts, scopes, limits, limitRules, limitsFollowFacts } = access;
  const hasLimits = useSession().products.includes('limits');
  const someFacts = scopes.map((scope) => (
    <div key={scope}>
      <ScopeLabel scope={scope} />
    </div>
  ));
  const someLimits = [
    ...limitRules.map(ruleInWords),
    ...(limitsFollowFacts ? ['Only those with a place among these facts'] : []),
  ].map((words, index) => <div key={index}>{words}</div>);
  const some = (parts: ReactNode[]): ReactNode => (parts.length > 0 ? parts : 'Some');
  return (
    <Panel title={`May see on ${server}`} padded>
      <Details
        entries={{
          Facts: { all: 'All', none: 'None', some: some(someFacts) }[facts],
          Limits: hasLimits && { all: 'All', none: 'None', some: some(someLimits) }[limits],
        }}
      />
    </Panel>
  );
}
