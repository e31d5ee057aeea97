import { type BusinessDate, Decimal } from 'countersign/platform/internal';
import type { ServerClient } from '../client/server-client.js';

interface Raise {
  readonly name: string;
  readonly raise: (present: Decimal) => Decimal;
  readonly startDate: BusinessDate;
  readonly endDate: BusinessDate;
  readonly comment: string;
}

/** Proposes a temporary limit in the place of an official one, and gives its path. */
export async function proposeRaise(
  maker: ServerClient,
  sourceLimitId: string,
  { raise, ...terms }: Raise,
): Promise<string> {
  const { structureId, scope, limitValue } = await maker.get<
    Record<'structureId' | 'scope' | 'limitValue', string>
  >(`limits/${sourceLimitId}`);
  const id = `${sourceLimitId}-raise`;
  const raised = raise(new Decimal(limitValue)).toFixed();
  await maker.post('limits', {
    id,
    structureId,
    scope,
    limitValue: raised,
    limitType: 'TEMPORARY',
    sourceLimitId,
    ...terms,
  });
  return `limits/${id}`;
}
