import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { Screen } from '../parts/screen';
import { useMay } from '../session/session';
import { EvaluateButton } from './evaluate-button';
import { IncidentList } from './incident-list';
import { PlaceDrawer } from './place-drawer';
import { PreTradeCheck } from './pre-trade-check';
import { RestatedList } from './restated-list';
import { ResultList } from './result-list';

export default function StatusScreen(): ReactNode {
  const mayWork = useMay('work');
  const tabs = [
    { to: '/status', label: 'Results' },
    { to: '/status/incidents', label: 'Incidents' },
    { to: '/status/restated', label: 'Restated breaches' },
    ...(mayWork ? [{ to: '/status/pre-trade', label: 'Pre-trade check' }] : []),
  ];
  return (
    <Screen title="Status" tabs={tabs} actions={<EvaluateButton />}>
      <Routes>
        <Route path="*" element={<ResultList />} />
        <Route path="incidents" element={<IncidentList />} />
        <Route path="restated" element={<RestatedList />} />
        {mayWork && <Route path="pre-trade" element={<PreTradeCheck />} />}
      </Routes>
      <PlaceDrawer />
    </Screen>
  );
}
