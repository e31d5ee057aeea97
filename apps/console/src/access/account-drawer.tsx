import type { ReactNode } from 'react';
import { SideDrawer } from '../parts/overlays';
import { Details, Panel } from '../parts/screen';
import { Notice } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { formatTime } from '../parts/words';
import { EntitlementPanels } from '../session/entitlements';
import { type Account, lastUseOf, SOURCE_WORDS } from './account-words';

export function AccountDrawer({ account, onClose }: { account: Account; onClose: () => void }): ReactNode {
  const { kind, source, unknownRoles, expiresAt } = account;
  const delegations = account.delegations.map(({ id, from, to, groups, startDate, endDate }) => (
    <div key={id}>
      {from} lends {groups.join(', ')} to {to}, from {startDate} to {endDate}
    </div>
  ));
  return (
    <SideDrawer title={account.name} onClose={onClose}>
      {unknownRoles.length > 0 && (
        <Notice status="WARNING">
          Nothing uses {unknownRoles.join(', ')}. A misspelt role neither grants nor restricts anything.
        </Notice>
      )}
      <Panel padded>
        <Details
          entries={{
            Kind: SOURCE_WORDS[source],
            Status: <StatusBadge status={account.status} />,
            Mail: account.email,
            Roles: account.roles.join(', ') || 'None',
            [source === 'configured' ? 'Owner' : 'Issued by']: account.issuedBy,
            [kind === 'person' ? 'Last sign-in' : 'Last used']: lastUseOf(account),
            Expires: kind === 'token' && (expiresAt ? formatTime(expiresAt) : 'Never'),
            Delegations: delegations.length > 0 && delegations,
          }}
        />
      </Panel>
      {account.withheld && (
        <Notice status="RESTRICTED">
          Scopes and limit rules that lie outside your own access are left out.
        </Notice>
      )}
      <EntitlementPanels of={account} />
    </SideDrawer>
  );
}
