import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
import { BookTreePage } from './book-tree-page';
import { PivotPage } from './pivot-page';

export default function ExploreScreen(): ReactNode {
  return (
    <Routes>
      <Route path="*" element={<PivotPage />} />
      <Route path="books" element={<BookTreePage />} />
    </Routes>
  );
}
