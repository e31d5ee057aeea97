import type { UseMutationResult } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import { useChange } from '../api/queries';
import { useSession } from '../session/session';

/** Submits, and leads to the list where the progress and the files show. */
export function useOrderSubmission(
  submit: () => Promise<unknown>,
  onSuccess?: () => void,
): UseMutationResult<unknown, Error, void> {
  const navigate = useNavigate();
  return useChange(submit, {
    onSuccess: () => {
      onSuccess?.();
      void navigate('/extractions');
    },
  });
}

/** Text is sent as it was written, since parsing it here would round a long number in a condition. */
export function submitOrders(orders: object | string): Promise<unknown> {
  const text = typeof orders === 'string' ? orders : JSON.stringify(orders);
  return api.POST('/connectors/rest/dee/v1/submitOrders', { body: [], bodySerializer: () => text });
}

export function useMayExtract(): boolean {
  const { caller, products } = useSession();
  return products.includes('extraction') && caller.permissions.includes('work');
}
