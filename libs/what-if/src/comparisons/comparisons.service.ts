import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cells,
  type Cube,
  CubeQueriesService,
  resolveLevel,
  type Store,
} from 'countersign/cube/internal';
import { UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { BranchesService } from '../branches/branches.service.js';
import { treeLevels } from '../trees/tree-access.service.js';
import { BranchLimits } from './branch-limits.js';
import { changedFigures } from './changed-figures.js';
import { comparisonWarnings } from './comparison-warnings.js';
import type { ComparisonAnswer, ComparisonRequest, FigureChange } from './comparison.dto.js';

const INCOMPLETE = 'A feed is missing on this date, so the branch may change more than is shown.';

/** Shows which figures and limits a branch would change. It stores nothing. */
@Injectable()
export class ComparisonsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly branches: BranchesService,
    private readonly limits: BranchLimits,
  ) {}

  /** Both sides are read from one state, so that a load in between cannot pass for an effect of the branch. */
  compare(
    { server, branch }: { server: string; branch: string },
    request: ComparisonRequest & { signal?: AbortSignal },
    caller: Caller,
  ): Promise<ComparisonAnswer> {
    const cube = this.catalogue.cube(server, request.cube);
    return this.unit.inSnapshot(async () => {
      const { moves } = await this.branches.get(server, branch, caller);
      const live = await this.queries.snapshot({ server }, caller);
      const branched = await this.queries.snapshot({ server, branch }, caller);
      const trees = [...new Set(moves.map(({ store }) => store))].map((name) =>
        this.catalogue.store(server, name),
      );
      const dates = moves.flatMap((move) => move.asOfDate ?? []).sort();
      const asOfDate = request.asOfDate ?? dates.at(-1) ?? live.defaultDate(cube.store.name);

      const all = request.levels?.map((name) => resolveLevel(cube, name).name) ?? defaultLevels(cube, trees);
      const measures = [...new Set(request.measures ?? cube.measures.keys())];
      const figures: FigureChange[][] = [];
      const totals: Cells[] = [];
      // Each depth is asked for by itself, because a desk's VaR is not the sum of its books'.
      for (let depth = 0; depth <= all.length; depth++) {
        const query = {
          ...request,
          asOfDate,
          levels: all.slice(0, depth),
          measures,
          ordered: true,
          interactive: true,
        };
        const sides = { live: await live.cells(query), branch: await branched.cells(query) };
        if (depth === 0) totals.push(sides.live, sides.branch);
        figures.push(await changedFigures(query, sides));
      }
      const cubes = [...this.catalogue.server(server).cubes.values()].filter(({ store }) =>
        store.reachable.some((field) => trees.some(({ name }) => name === field.store)),
      );
      const limits = await this.limits.changes({ server, branch, cubes, asOfDate, caller });
      const moveDates = moves.map((move) => move.asOfDate);
      const warnings = comparisonWarnings({ asOfDate, moveDates, measures, totals });
      if (limits.some(({ live, branch }) => [live?.status, branch?.status].includes('INCOMPLETE')))
        warnings.push(INCOMPLETE);
      return { asOfDate: asOfDate ?? null, figures: figures.flat(), limits, warnings };
    });
  }
}

/** From the root down, the cube's levels on the changed trees, and then any on their parent fields. */
function defaultLevels(cube: Cube, trees: readonly Store[]): string[] {
  return trees.flatMap((store) => {
    const onPath = treeLevels(cube, store).sort((one, other) => one.at - other.at);
    const onParent = cube.levels.filter(
      ({ field }) => field.store === store.name && field.name === store.parentChild?.parent,
    );
    return [...onPath.map(({ level }) => level), ...onParent].map(({ name }) => name);
  });
}
