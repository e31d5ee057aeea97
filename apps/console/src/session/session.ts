import { createContext, use } from 'react';
import type { Schemas } from '../api/client';

export type Permission = Schemas['CallerAnswer']['permissions'][number];
export type Product = 'limits' | 'sign-off' | 'extraction';

export interface Session {
  readonly caller: Schemas['CallerAnswer'];
  /** An application may be composed without one of them. */
  readonly products: readonly Product[];
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('A screen was drawn outside the SessionGate.');
  return session;
}

export function useMay(permission: Permission): boolean {
  return useSession().caller.permissions.includes(permission);
}
