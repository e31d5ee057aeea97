import type { Cells } from 'countersign/cube/internal';
import { Decimal, InvalidProblem } from 'countersign/platform/internal';
import type { MemberTree } from '../members/member-tree.js';
import { type Member, rowKeyPart } from '../members/member.js';
import type { FactCondition, MdxFacts } from '../facts/mdx-facts.js';
import type { Position } from './position.js';
import { termsAdmitting, type TupleFilter } from './tuple-filter.js';
import { waitFor, type Work } from '../facts/work.js';

/** A hierarchy that an engine query groups by, down to a depth. */
export interface Grouping {
  readonly tree: MemberTree;
  readonly depth: number;
  /** The members that the answer must cover. Without any, it covers the whole level. */
  readonly needs?: readonly Member[];
}

/** The answer to one engine query. */
export interface Segment {
  readonly cells: Cells;
  readonly measures: readonly string[];
  /** For each grouping, the members that it was narrowed to, if it was. */
  readonly covered: readonly (ReadonlySet<Member> | undefined)[];
  readonly rows: ReadonlyMap<string, number>;
}

/** Reads stored cells in bulk: the first that is needed on a set of levels brings all the others with it. */
export class CellStore {
  /** Those of subselects, which no formula can leave. */
  readonly fixedFilters: TupleFilter[] = [];
  private readonly segments = new Map<string, Segment>();
  private readonly filterIds = new Map<string, number>();

  constructor(
    private readonly facts: MdxFacts,
    /** The measures that the query names. */
    private readonly likelyMeasures: readonly string[],
  ) {}

  *read({ members, filters }: Position): Work<Decimal | null> {
    const measure = members[0]?.name ?? '';
    const placed = members.filter((member) => member.depth > 0 && member.tree.hierarchy);
    const groupings = placed.map((member) => ({ tree: member.tree, depth: member.depth, needs: [member] }));
    const { cells, measures, rows } = yield* this.segment(groupings, filters, measure);
    const row = rows.get(placed.map(({ key }) => key).join(''));
    const column = cells.measures[measures.indexOf(measure)];
    if (row === undefined || !column) return null;
    const error = column.errors.get(row);
    if (error !== undefined) {
      const place = placed.map(({ name }) => name).join(', ') || 'the total';
      throw new InvalidProblem({
        reason: `${measure} cannot be computed for ${place}: ${error}`,
        action: 'Load what is missing, or leave this cell out.',
      });
    }
    const text = column.values[row];
    return text === null || text === undefined ? null : new Decimal(text);
  }

  /** `groupings` are in the order of their hierarchies. */
  *segment(groupings: readonly Grouping[], filters: readonly TupleFilter[], measure?: string): Work<Segment> {
    const levels = groupings.map(({ tree, depth }) => `${tree.index}.${depth}`);
    const key = `${levels.join()}|${this.fixedFilters.length}|${filters.map((each) => this.idOf(each)).join()}`;
    const stored = this.segments.get(key);
    const hasMeasure = measure === undefined || (stored?.measures ?? this.likelyMeasures).includes(measure);
    if (stored && hasMeasure && groupings.every((each, at) => covers(stored.covered[at], each)))
      return stored;
    const measures = hasMeasure ? (stored?.measures ?? this.likelyMeasures) : this.facts.measures;
    const segment = yield* this.fetch(groupings, filters, measures);
    this.segments.set(key, segment);
    return segment;
  }

  /** The facts behind a stored cell. */
  conditionAt({ members, filters }: Pick<Position, 'members' | 'filters'>): FactCondition {
    return { scope: members.flatMap((member) => termsAdmitting([member])), anyOf: this.unionsOf(filters) };
  }

  private *fetch(
    groupings: readonly Grouping[],
    filters: readonly TupleFilter[],
    measures: readonly string[],
  ): Work<Segment> {
    const narrowed = groupings.map(({ tree, depth, needs }) => needs && tree.partlyKnown(depth));
    const levels = groupings.flatMap(({ tree, depth }) => tree.hierarchy?.levels.slice(0, depth) ?? []);
    const scope = narrowed.flatMap((members) => termsAdmitting(members ?? []));
    const names = levels.map(({ name }) => name);
    const cells = yield* waitFor(this.facts.cells(names, measures, { scope, anyOf: this.unionsOf(filters) }));
    const rows = new Map<string, number>();
    for (let row = 0; row < cells.rowCount; row++) {
      rows.set(rowKey(cells.members, row), row);
      if (row % 1024 === 0) yield;
    }
    return { cells, measures, rows, covered: narrowed.map((members) => members && new Set(members)) };
  }

  private unionsOf(filters: readonly TupleFilter[]): FactCondition['anyOf'] {
    return [...this.fixedFilters, ...filters].map((filter) => filter.scopes());
  }

  private idOf({ key }: TupleFilter): number {
    const id = this.filterIds.get(key) ?? this.filterIds.size;
    this.filterIds.set(key, id);
    return id;
  }
}

export function rowKey(columns: readonly (readonly string[])[], row: number): string {
  let key = '';
  for (const column of columns) key += rowKeyPart(column[row] ?? '');
  return key;
}

function covers(covered: ReadonlySet<Member> | undefined, { needs }: Grouping): boolean {
  return !covered || (needs?.every((member) => covered.has(member.original)) ?? false);
}
