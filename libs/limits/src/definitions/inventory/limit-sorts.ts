import type { SortKey } from '../../common/ordering.js';

const words = (column: string): SortKey => ({ text: `lower(coalesce(${column}, '') COLLATE "default")` });
const day = (column: string): SortKey => ({ number: `${column} - DATE '1970-01-01'` });

/** On `limit_definition l` and its `limit_structure s`. The ID follows the keys of each. */
export const LIMIT_SORTS = {
  id: [],
  name: [words('l.name')],
  structureId: [{ id: 'l.structure_id' }],
  structureName: [words('s.name')],
  scope: [words('l.scope')],
  limitValue: [{ number: 'l.limit_value' }],
  limitType: [words('l.limit_type')],
  startDate: [day('l.start_date')],
  endDate: [day('l.end_date')],
  precedence: [{ number: 'l.precedence' }],
  status: [words('l.status')],
} as const satisfies Record<string, readonly SortKey[]>;

export type LimitSort = keyof typeof LIMIT_SORTS;
