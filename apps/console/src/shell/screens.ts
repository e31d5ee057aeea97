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
  {
    path: 'status',
    title: 'Status',
    product: 'limits',
    component: lazy(() => import('../status/status-screen')),
  },
];
