import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { LimitList } from './limit-list';
import { StructureList } from './structure-list';

export default function InventoryScreen(): ReactNode {
  return (
    <Routes>
      <Route path="*" element={<LimitList />} />
      <Route path="structures" element={<StructureList />} />
    </Routes>
  );
}
