import {
  type CaptionsService,
  type CellQuery,
  type Cells,
  type Cube,
  type FactFilter,
  type FactSnapshot,
  type Hierarchy,
  type MemberOrderService,
  resolveLevel,
  type Scope,
  termAdmits,
} from 'countersign/cube/internal';
import type { FactCondition, MdxFacts, MemberRow } from './mdx-facts.js';

export interface SnapshotSource {
  readonly snapshot: FactSnapshot;
  readonly order: MemberOrderService;
  readonly captions: CaptionsService;
  /** Narrows the whole cube. */
  readonly subCube?: Scope;
  readonly signal?: AbortSignal;
}

/** Answers the evaluator from one snapshot, which applies the caller's restrictions. */
export class SnapshotFacts implements MdxFacts {
  private readonly defaults = new Map<Hierarchy, Promise<string | undefined>>();
  private readonly reads: CellQuery[] = [];

  constructor(
    readonly cube: Cube,
    readonly measures: readonly string[],
    private readonly source: SnapshotSource,
  ) {}

  async members(
    hierarchy: Hierarchy,
    depth: number,
    names?: readonly string[],
  ): Promise<readonly MemberRow[]> {
    const { snapshot, order, captions } = this.source;
    const levels = hierarchy.levels.slice(0, depth);
    const formats = levels.map((level) => captions.ofMembers(level));
    const captionsOf = (path: readonly string[]): string[] =>
      path.map((name, at) => formats[at]?.(name) ?? name);
    if (levels[0] && depth === 1 && this.startsWithDate(hierarchy)) {
      // Every date is a member for every caller, so one with no facts on the latest gets nothing, never an older figure.
      const dates = [
        ...this.datesInSubCube(snapshot.dates(this.cube.store.name)),
        (await this.defaultMember(hierarchy)) ?? [],
      ].flat();
      const wanted = await order.sort(
        levels[0],
        dates.filter((date) => names?.includes(date) ?? true),
      );
      return wanted.map((date) => ({ path: [date], captions: captionsOf([date]), properties: {} }));
    }
    const members = await snapshot.members({
      ...this.filter(),
      levels: levels.map(({ name }) => name),
      names,
    });
    return members.map((member) => ({ captions: captionsOf(member.path), ...member }));
  }

  defaultMember(hierarchy: Hierarchy): Promise<string | undefined> {
    if (this.startsWithDate(hierarchy)) return Promise.resolve(this.defaultDate());
    const first =
      this.defaults.get(hierarchy) ?? this.members(hierarchy, 1).then(([member]) => member?.path[0]);
    this.defaults.set(hierarchy, first);
    return first;
  }

  cells(levels: readonly string[], measures: readonly string[], condition: FactCondition): Promise<Cells> {
    const query = { ...this.filter(condition), levels, measures };
    this.reads.push(query);
    return this.source.snapshot.cells(query);
  }

  /** The most unsigned facts that any one read of cells has met. Reads overlap, so they are not added. */
  async unsignedFacts(): Promise<number> {
    let most = 0;
    for (const query of this.reads)
      most = Math.max(most, (await this.source.snapshot.unsignedFacts(query)) ?? 0);
    return most;
  }

  filter({ scope, anyOf }: FactCondition = { scope: [], anyOf: [] }): FactFilter {
    const { subCube, signal } = this.source;
    return { cube: this.cube.name, scope, anyOf: subCube ? [...anyOf, [subCube]] : anyOf, signal };
  }

  /** If the sub-cube leaves out the usual date, the latest that it admits takes its place. */
  private defaultDate(): string | undefined {
    const { snapshot } = this.source;
    const { name } = this.cube.store;
    const usual = snapshot.defaultDate(name);
    return usual && (this.datesInSubCube([...snapshot.dates(name), usual]).at(-1) ?? usual);
  }

  private datesInSubCube(dates: readonly string[]): string[] {
    const terms = (this.source.subCube ?? []).filter(
      ({ level }) => resolveLevel(this.cube, level).field.column === this.cube.store.asOfField,
    );
    return dates.filter((date) => terms.every((term) => termAdmits(term, date)));
  }

  private startsWithDate({ levels }: Hierarchy): boolean {
    return levels[0]?.field.column === this.cube.store.asOfField;
  }
}
