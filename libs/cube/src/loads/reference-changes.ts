import { type Changes, changesBetween } from 'countersign/platform/internal';
import type { TextRow } from '../engine/fact-engine.js';
import type { FactPart } from '../facts/fact-state.js';
import { keyIsIn, storeRows } from '../facts/store-rows.js';
import { identityOf, type Server, type Store } from '../model/model.js';
import { escapeMember } from '../scopes/index.js';
import type { LoadEvent } from './load-listeners.js';
import type { LoadPlan } from './load-plans.service.js';
import type { StagedLoad } from './staged-load.js';

const MAX_VALUE_LENGTH = 1000;

export interface ReferenceChanges {
  readonly isChanged: boolean;
  readonly counts?: LoadEvent['referenceRows'];
  /** For the load's audit entry: the counts, and under `row <key>` the old and new values of each row that is listed. */
  readonly audited: Changes;
}

/** A store that another refers to, such as books or rates, a tree, or an undated store that holds no cube's facts. */
export function isReferenceData({ stores, cubes }: Server, store: Store): boolean {
  const isReferredTo = [...stores.values()].some(({ references }) =>
    references.some(({ target }) => target === store),
  );
  const holdsFacts = [...cubes.values()].some((cube) => cube.store === store);
  return isReferredTo || store.parentChild !== undefined || (store.asOfField === undefined && !holdsFacts);
}

/** What a load does to its store's rows. Changed rows are listed first, then removed ones, and then added ones. */
export async function referenceChanges(
  staged: StagedLoad,
  { before, after }: Pick<LoadPlan, 'before' | 'after'>,
  mostListed: number,
): Promise<ReferenceChanges> {
  const { store, inspection } = staged;
  if (!(await inspection.canRead(before))) {
    const rowsChanged = 'Not known, because the engine had lost the former rows.';
    return { isChanged: true, audited: changesBetween(undefined, { rowsChanged }) };
  }
  const batches = [...before, ...after].map(({ batch }) => batch);
  const differing = differingRows(staged, before, after);
  const kinds = ['_least > 0', '_least < 0 AND _most > 0', '_most < 0'];
  const [totals = []] = await inspection.ask(
    `SELECT ${kinds.map((kind) => `count(CASE WHEN ${kind} THEN 1 END)`).join(', ')} FROM (${differing}) AS differing`,
    batches,
  );
  const [added = 0, changed = 0, removed = 0] = totals.map(Number);
  const count = added + changed + removed;

  const values = ['_old', '_new'].flatMap((side) => store.fields.map((_, at) => `${side}${at}`));
  const order = identifyingPlaces(store).map((at) => `coalesce(_new${at}, _old${at})`);
  const listed =
    count === 0
      ? []
      : await inspection.ask(
          `SELECT _least, _most, ${values.join(', ')} FROM (${differing}) AS differing
           ORDER BY _least > 0, _most < 0, ${order.join(', ')} LIMIT ${mostListed}`,
          batches,
        );
  const summary = {
    rowsAdded: added,
    rowsChanged: changed,
    rowsRemoved: removed,
    rowsNotListed: count - listed.length,
  };
  return {
    isChanged: count > 0,
    counts: { added, changed, removed },
    audited: {
      ...changesBetween(undefined, summary),
      ...Object.fromEntries(listed.map((row) => describeRow(store, row))),
    },
  };
}

/** One row for each key that differs, with its texts before and after. `_least` < 0 if it was there, `_most` > 0 if it is. */
function differingRows(
  { store, mode, inspection }: StagedLoad,
  before: readonly FactPart[],
  after: readonly FactPart[],
): string {
  const { dialect, written } = inspection;
  const texts = store.fields.map(
    ({ name, type }, at) => `${dialect.text(dialect.name(name), type)} AS _text${at}`,
  );
  const isTouched =
    mode === 'replace' || store.key.length === 0 ? 'TRUE' : keyIsIn(dialect, store, 'stored', written.sql);
  const side = (parts: readonly FactPart[], sign: number): string =>
    `SELECT ${texts.join(', ')}, ${sign} AS _side FROM (${storeRows(dialect, store, parts).sql}) AS stored WHERE ${isTouched}`;
  const all = store.fields.map((_, at) => `_text${at}`).join(', ');
  const netted = `SELECT ${all}, sum(_side) AS _net FROM (${side(before, -1)} UNION ALL ${side(after, 1)}) AS sides
    GROUP BY ${all} HAVING sum(_side) <> 0`;
  const values = store.fields.map(
    (_, at) =>
      `max(CASE WHEN _net < 0 THEN _text${at} END) AS _old${at}, max(CASE WHEN _net > 0 THEN _text${at} END) AS _new${at}`,
  );
  return `SELECT min(_net) AS _least, max(_net) AS _most, ${values.join(', ')} FROM (${netted}) AS netted
    GROUP BY ${identifyingPlaces(store)
      .map((at) => `_text${at}`)
      .join(', ')}`;
}

/** Where the fields that tell rows apart stand among the store's. Without a key that is all of them. */
function identifyingPlaces(store: Store): number[] {
  return store.fields.flatMap(({ name }, at) =>
    store.key.length === 0 || identityOf(store).includes(name) ? at : [],
  );
}

/** A changed row gives only the fields that differ. */
function describeRow(store: Store, [least, most, ...texts]: TextRow): [string, Changes[string]] {
  const [was, is] = [Number(least) < 0, Number(most) > 0];
  const fields = store.fields.map(({ name }, at) => ({
    name,
    from: texts[at] ?? null,
    to: texts[store.fields.length + at] ?? null,
  }));
  const places = identifyingPlaces(store);
  const key = fields
    .filter((_, at) => places.includes(at))
    .map(({ name, from, to }) => `${name}=${escapeMember(storable(to ?? from) ?? '')}`);
  const shown = was && is ? fields.filter(({ from, to }) => from !== to) : fields;
  const valuesOf = (side: 'from' | 'to'): object =>
    Object.fromEntries(shown.map((field) => [field.name, storable(field[side])]));
  return [`row ${key.join('|')}`, { from: was ? valuesOf('from') : null, to: is ? valuesOf('to') : null }];
}

/** PostgreSQL's JSON holds neither a NUL nor half of a surrogate pair. */
function storable(text: string | null): string | null {
  if (text === null) return null;
  const cut = text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
  return cut.replaceAll('\0', '\uFFFD').replace(/\p{Surrogate}/gu, '\uFFFD');
}
