import { parseScope, printScope } from 'countersign/cube/internal';
import { AmountField, InvalidProblem, PageQuery, TextField } from 'countersign/platform/internal';
import type { Bind } from '../../common/bind.js';

/** The filters that results and incidents share. */
export class PlaceQuery extends PageQuery {
  @TextField({ optional: true, maxItems: 1000 }) structureId?: string[];
  @TextField({ optional: true, description: 'The group of the structures.' }) group?: string;
  @TextField({ optional: true }) limitId?: string;

  @TextField({ optional: true, maxLength: 100_000, description: 'One place, exactly as a result spells it.' })
  location?: string;

  @TextField({
    optional: true,
    maxLength: 10_000,
    description: 'Keeps the places that name these members, such as `Desk=FX|Currency=[USD + EUR]`.',
  })
  members?: string;

  @TextField({ optional: true, description: 'Text that the location or the limit ID contains, in any case.' })
  search?: string;

  @AmountField({ optional: true, description: '1 is full.' }) minUtilization?: string;
}

export type PlaceFilter = Omit<PlaceQuery, keyof PageQuery>;

/** Conditions on a `row` that has a `limit_id`, a `location` and a `utilization`. */
export function placeConditions(filter: PlaceFilter, row: string, bind: Bind): string[] {
  const { limitId, location, members, search, minUtilization } = filter;
  const contains = (column: string): string =>
    `strpos(lower(${row}.${column} COLLATE "default"), lower(${bind(search)})) > 0`;
  return [
    ...(limitId ? [`${row}.limit_id = ${bind(limitId)}`] : []),
    ...(location ? [`${row}.location = ${bind(location)}`] : []),
    ...(members ? memberConditions(members, `${row}.location`, bind) : []),
    ...(search ? [`(${contains('location')} OR ${contains('limit_id')})`] : []),
    ...(minUtilization ? [`${row}.utilization >= ${bind(minUtilization)}`] : []),
  ];
}

/** A member's own `|` and `=` are escaped in a location, so a term between two bars can be nothing else. */
function memberConditions(members: string, column: string, bind: Bind): string[] {
  return parseScope(members, 'members').map((term) => {
    if (term.negated || term.totalled) {
      throw new InvalidProblem({
        fieldName: 'members',
        reason: `The filter does not name members of ${term.level}.`,
        action: 'Write each term as Level=Member or Level=[One + Other].',
      });
    }
    const texts = term.members.map((member) => `|${printScope([{ ...term, members: [member] }])}|`);
    return `(${texts.map((text) => `strpos('|' || ${column} || '|', ${bind(text)}) > 0`).join(' OR ')})`;
  });
}
