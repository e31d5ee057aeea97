import { formatAmount } from '../amounts/format-amount';
import type { Schemas } from '../api/client';

export const KINDS = { GREATER_THAN: 'Ceiling', LESS_THAN: 'Floor' };
export const POLLING = { EOD: 'End of day', INTRADAY: 'Intraday' };

export function thresholdOf({ warningThreshold }: Schemas['StructureAnswer']): string {
  return warningThreshold ? `${formatAmount(warningThreshold, { places: 'exact' })}%` : '–';
}
