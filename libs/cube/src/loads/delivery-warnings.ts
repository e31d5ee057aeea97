import type { BusinessDate } from 'countersign/platform/internal';
import type { FactPart, FactState } from '../facts/fact-state.js';
import { storeRows } from '../facts/store-rows.js';
import { latestArrivalBefore } from '../feeds/deliveries.js';
import { datesOf, rowsOn, type StagedLoad } from './staged-load.js';

/** Of a load that holds many dates, only so many of the latest are compared. */
const MOST_DATES = 10;

/** The signs that a feed has sent a stale file or a cut one. `added` are the load's own parts. */
export async function deliveryWarnings(
  staged: StagedLoad,
  state: FactState,
  added: readonly FactPart[],
): Promise<string[]> {
  const { store, feed, mode } = staged;
  if (feed === undefined || mode !== 'replace') return [];
  const dates = datesOf(staged);
  const storedOn = (date: BusinessDate): FactPart[] =>
    state.partsOf(store.name, [date]).filter((part) => part.feed === feed);
  const addedOn = (date: BusinessDate): FactPart | undefined => added.find((part) => part.date === date);

  const warnings: string[] = [];
  for (const date of dates.slice(-MOST_DATES)) {
    const [rows, replaced] = [rowsOn(staged, date), await countRows(staged, storedOn(date))];
    if (rows * 2 < replaced)
      warnings.push(
        `The feed ${feed} had ${replaced} rows on ${date}, and this load has ${rows}, which is fewer than half.`,
      );

    const earlier = [
      latestArrivalBefore(state, store, feed, date)?.date ?? [],
      dates.filter((each) => each < date),
    ];
    const previous = earlier.flat().sort().at(-1);
    if (previous === undefined) continue;
    // A stale file repeats what was delivered, whatever was upserted afterwards.
    if (await areAlike(staged, addedOn(date), addedOn(previous) ?? storedOn(previous)[0]))
      warnings.push(
        `The rows of ${date} are identical to those of the previous date of the feed ${feed}, ${previous}.`,
      );
  }
  return warnings;
}

async function countRows({ store, inspection }: StagedLoad, parts: readonly FactPart[]): Promise<number> {
  if (parts.length <= 1 || !(await inspection.canRead(parts))) return parts[0]?.rows ?? 0;
  const { sql, batches } = storeRows(inspection.dialect, store, parts);
  return Number((await inspection.ask(`SELECT count(*) FROM (${sql}) AS counted`, batches))[0]?.[0]);
}

/** Whether two parts have the same rows, in any order, but for their date. */
async function areAlike(
  { store, inspection }: StagedLoad,
  one?: FactPart,
  other?: FactPart,
): Promise<boolean> {
  if (!one || one.rows !== other?.rows || !(await inspection.canRead([other]))) return false;
  const { dialect } = inspection;
  const columns = store.fields
    .filter(({ name }) => name !== store.asOfField)
    .map(({ name }) => dialect.name(name));
  if (columns.length === 0) return true;
  const side = (part: FactPart, sign: number): string =>
    `SELECT ${columns.join(', ')}, ${sign} AS _side FROM (${storeRows(dialect, store, [part]).sql}) AS part`;
  const differing = await inspection.ask(
    `SELECT 1 FROM (${side(one, 1)} UNION ALL ${side(other, -1)}) AS sides
     GROUP BY ${columns.join(', ')} HAVING sum(_side) <> 0 LIMIT 1`,
    [other.batch],
  );
  return differing.length === 0;
}
