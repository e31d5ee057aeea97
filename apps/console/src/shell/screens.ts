import { type ComponentType, lazy } from 'react';
import type { Permission, Product } from '../session/session';

export interface ScreenEntry {
  /** The screen also gets every address below this one. */
  readonly path: string;
  readonly title: string;
  readonly component: ComponentType;
  readonly permission?: Permission;
  readonly product?: Product;
}

/** In the order of the navigation. The first one that a user may see is their home. */
export const SCREENS: readonly ScreenEntry[] = [
  { path: 'today', title: 'Today', component: lazy(() => import('../today/today-screen')) },
  {
    path: 'status',
    title: 'Status',
    product: 'limits',
    component: lazy(() => import('../status/status-screen')),
  },
  {
    path: 'inventory',
    title: 'Inventory',
    product: 'limits',
    component: lazy(() => import('../inventory/inventory-screen')),
  },
  {
    path: 'sign-off',
    title: 'Sign-off',
    product: 'sign-off',
    component: lazy(() => import('../sign-off/sign-off-screen')),
  },
  { path: 'data', title: 'Data', component: lazy(() => import('../data/data-screen')) },
  { path: 'explore', title: 'Explore', component: lazy(() => import('../explore/explore-screen')) },
  {
    path: 'extractions',
    title: 'Extractions',
    product: 'extraction',
    permission: 'work',
    component: lazy(() => import('../extractions/extractions-screen')),
  },
  {
    path: 'audit',
    title: 'Audit',
    permission: 'audit',
    component: lazy(() => import('../audit/audit-screen')),
  },
  {
    path: 'access',
    title: 'Access review',
    permission: 'audit',
    component: lazy(() => import('../access/access-screen')),
  },
  {
    path: 'tokens',
    title: 'API tokens',
    permission: 'administer',
    component: lazy(() => import('../tokens/tokens-screen')),
  },
  {
    path: 'delegations',
    title: 'Delegations',
    component: lazy(() => import('../delegations/delegations-screen')),
  },
];
