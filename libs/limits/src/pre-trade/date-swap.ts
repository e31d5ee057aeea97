import { type CellQuery, type Cube, findLevel, resolveScope, type Scope } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';

/** Lets an earlier day's facts stand in for the as-of date's, under limits whose scopes name a date. */
export class DateSwap {
  constructor(
    private readonly cube: Cube,
    private readonly asOfDate: BusinessDate,
    private readonly factsDate: BusinessDate,
  ) {}

  /** A query in the limits' dates, as one in the facts' dates. */
  inQuery(query: CellQuery): CellQuery {
    if (this.asOfDate === this.factsDate) return query;
    const swapped = (scope: Scope): Scope =>
      scope.map((term) => ({
        ...term,
        members: term.members.map((member) => this.swap(term.level, member)),
      }));
    return {
      ...query,
      scope: swapped(resolveScope(this.cube, query.scope ?? [])),
      totals: query.totals?.map(swapped),
    };
  }

  /** The members of a place that the facts have, as the limits name them. */
  inMembers(levels: readonly string[], members: readonly string[]): readonly string[] {
    return members.map((member, at) => this.swap(levels[at] as string, member));
  }

  private swap(level: string, member: string): string {
    const { cube, asOfDate, factsDate } = this;
    if (member !== asOfDate && member !== factsDate) return member;
    if (findLevel(cube, level)?.field.column !== cube.store.asOfField) return member;
    return member === asOfDate ? factsDate : asOfDate;
  }
}
