import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { DeliveryList } from './delivery-list';
import { LoadList } from './load-list';
import { PeriodCloseList } from './period-close-list';

export default function DataScreen(): ReactNode {
  return (
    <Routes>
      <Route path="*" element={<DeliveryList />} />
      <Route path="loads" element={<LoadList />} />
      <Route path="closes" element={<PeriodCloseList />} />
    </Routes>
  );
}
