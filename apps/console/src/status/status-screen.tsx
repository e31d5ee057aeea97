import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { Screen } from '../parts/screen';
import { useMay } from '../session/session';
import { EvaluateButton } from './evaluate-button';
import { IncidentList } from './incident-list';
import { PlaceDrawer } from './place-drawer';
import { PreTradeCheck } from './pre-trade-check';
import { ResultList } from './result-list';

export default function StatusScreen(): ReactNode {
  const mayWork = useMay('work');
  const tabs = [
    { to: '/status', label: 'Results' },
    { to: '/status/incidents', label: 'Incidents' },
    ...(mayWork ? [{ to: '/status/pre-trade', label: 'Pre-trade check' }] : []),
  ];
  return (
    <Screen title="Status" tabs={tabs} actions={<EvaluateButton />}>
      <Routes>
        <Route path="*" element={<ResultList />} />
        <Route path="incidents" element={<IncidentList />} />
        {mayWork && <Route path="pre-trade" element={<PreTradeCheck />} />}
      </Routes>
      <PlaceDrawer />
    </Screen>
  );
}
