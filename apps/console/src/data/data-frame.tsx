import type { ReactNode } from 'react';
import { Screen } from '../parts/screen';
import { useMay } from '../session/session';

export function DataFrame(props: { actions?: ReactNode; children: ReactNode }): ReactNode {
  const mayLoad = [useMay('load'), useMay('administer')].includes(true);
  const tabs = [
    { to: '/data', label: 'Deliveries' },
    ...(mayLoad ? [{ to: '/data/loads', label: 'Loads' }] : []),
    { to: '/data/closes', label: 'Period closes' },
  ];
  return <Screen title="Data" tabs={tabs} {...props} />;
}
