import { amountColumn, type Field, type Relation, type TextColumns } from 'countersign/cube/internal';
import { forEachYielding, TooLargeProblem } from 'countersign/platform/internal';
import type { MatchedFacts } from '../executions/adjustment-executors.js';
import { unitsOfText } from '../executions/units.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import { FACT, MOVED_FIELD, PRESENCE } from '../overlays/overlay-tables.js';

export function matchColumns(field: Field): string[] {
  return [FACT, PRESENCE, MOVED_FIELD, amountColumn(field)];
}

/** Of rows with the `matchColumns`, those that bear on the field, fact by fact. */
export function matchSql({ dialect }: OverlaySql, rows: Relation, field: Field): Relation {
  const amount = dialect.name(amountColumn(field));
  const isLoaded = `CASE WHEN ${PRESENCE} = 1 AND ${MOVED_FIELD} IS NULL THEN 1 END`;
  const sql = `SELECT ${FACT}, ${PRESENCE}, ${isLoaded}, ${dialect.text(amount, field.type)} FROM (${rows.sql}) AS matched
    WHERE ${PRESENCE} <> 0 OR ${amount} IS NOT NULL ORDER BY ${FACT}`;
  return { ...rows, sql };
}

/** Nets the answer of `matchSql`. A fact that a roll-over took away is left out. */
export async function netMatches(
  answer: AsyncIterable<TextColumns>,
  scenarios: readonly number[],
  places: number,
  maxValues: number,
): Promise<MatchedFacts> {
  const facts = new NetFacts(scenarios, places);
  for await (const [ids = [], presences = [], isLoaded = [], amounts = []] of answer) {
    await forEachYielding(ids, (id, row) => {
      facts.add(id ?? '', Number(presences[row]), isLoaded[row] !== null, amounts[row] ?? null);
    });
    if (facts.ids.length * scenarios.length > maxValues) {
      const detail = `The location holds more than ${maxValues} values. Adjust it in parts.`;
      throw new TooLargeProblem(detail, 'adjustments.max-values');
    }
  }
  facts.dropLastIfGone();
  return facts;
}

class NetFacts implements MatchedFacts {
  readonly ids: string[] = [];
  readonly empty: boolean[] = [];
  readonly loaded: bigint[][];
  readonly net: bigint[][];
  private presence = 1;

  constructor(
    private readonly scenarios: readonly number[],
    private readonly places: number,
  ) {
    this.loaded = scenarios.map(() => []);
    this.net = scenarios.map(() => []);
  }

  add(id: string, presence: number, isLoaded: boolean, amount: string | null): void {
    if (id !== this.ids.at(-1)) this.start(id);
    this.presence += presence;
    if (amount === null) return;
    const fact = this.ids.length - 1;
    const elements = amount.split(';');
    this.empty[fact] = false;
    this.scenarios.forEach((scenario, at) => {
      const units = unitsOfText(elements[scenario] ?? '0', this.places);
      const [loaded = [], net = []] = [this.loaded[at], this.net[at]];
      if (isLoaded) loaded[fact] = units;
      net[fact] = (net[fact] ?? 0n) + units;
    });
  }

  dropLastIfGone(): void {
    if (this.presence > 0) return;
    for (const list of [this.ids, this.empty, ...this.loaded, ...this.net]) list.pop();
  }

  private start(id: string): void {
    this.dropLastIfGone();
    this.presence = 0;
    this.ids.push(id);
    this.empty.push(true);
    for (const list of this.loaded) list.push(0n);
    for (const list of this.net) list.push(0n);
  }
}
