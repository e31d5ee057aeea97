import type { ReactNode } from 'react';
import { SideDrawer } from '../parts/overlays';
import { Details, Panel } from '../parts/screen';
import { Notice } from '../parts/states';
import { seesNothing } from './entitlement-words';
import { EntitlementPanels } from './entitlements';
import { useSession } from './session';

/** Draw it only while it is open. */
export function MyAccessDrawer({ onClose }: { onClose: () => void }): ReactNode {
  const { caller } = useSession();
  return (
    <SideDrawer title="What I may see and do" onClose={onClose}>
      <Panel padded>
        <Details
          entries={{ Name: caller.name, Mail: caller.email, Roles: caller.roles.join(', ') || 'None' }}
        />
      </Panel>
      <EntitlementPanels of={caller} />
    </SideDrawer>
  );
}

/** Keeps a user who may see nothing from taking empty lists for a day with no breach. */
export function NoAccessNotice(): ReactNode {
  const { caller } = useSession();
  if (!seesNothing(caller)) return null;
  return (
    <Notice status="WARNING">
      You are signed in as {caller.name}, but none of your roles shows you any fact or limit. An empty list
      here does not mean that all is well. Ask an administrator for a role that grants access.
    </Notice>
  );
}
