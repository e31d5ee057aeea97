import { Injectable } from '@nestjs/common';
import { Catalogue, findLevel, type LoadEvent, LoadListener } from 'countersign/cube/internal';
import {
  type ReferenceLoad,
  ReferenceLoadsRepository,
} from '../evaluation/results/reference-loads.repository.js';
import type { Findings } from '../evaluation/runs/findings-listener.js';
import type { IncidentMove } from './incident-steps.service.js';
import type { Incident } from './incident.js';
import { referenceChangeSince } from './reference-change.js';

/** Moving a book can end a breach with no risk reduced, so an incident names the loads that may have done that. */
@Injectable()
export class ReferenceChangesService {
  constructor(
    private readonly loads: ReferenceLoadsRepository,
    private readonly catalogue: Catalogue,
  ) {}

  @LoadListener('limit-reference-loads')
  async remember(load: LoadEvent): Promise<void> {
    if (load.changedReferenceData && load.cubes.length > 0) await this.loads.add(load);
  }

  /** The same moves, where those that leave a breach say what was loaded since. */
  async explain(moves: readonly IncidentMove[], findings: Findings): Promise<IncidentMove[]> {
    const { referenceLoads, asOfDate } = findings;
    // An incident with no flag was judged by the structure's last evaluation, even if that wrote nothing to it.
    const seenBy = ({ flag, referenceLoadsSeen }: Incident): string =>
      flag === null ? referenceLoads.before : (referenceLoadsSeen ?? '0');
    const ended = moves.flatMap((move) => (move.before && leavesBreach(move) ? seenBy(move.before) : []));
    const loads = ended.length > 0 ? await this.loadsSince(ended, findings) : [];

    return moves.map((move) => {
      const { before, after, isEvent } = move;
      if (!before?.run && !after.run) return move;
      const loadsSeen = before ? seenBy(before) : referenceLoads.now;
      const referenceChange =
        before && leavesBreach(move)
          ? referenceChangeSince({ loadsSeen, isEarlierDate: before.asOfDate < asOfDate }, loads)
          : null;
      const referenceLoadsSeen = isEvent ? referenceLoads.now : loadsSeen;
      return { ...move, after: { ...after, referenceChange, referenceLoadsSeen } };
    });
  }

  /** Each day's first rates are no news. A day's first rows count only if the structure's places are made from them. */
  private async loadsSince(
    seen: readonly string[],
    { compiled: { structure }, asOfDate, referenceLoads }: Findings,
  ): Promise<ReferenceLoad[]> {
    const after = seen.reduce((least, each) => (BigInt(each) < BigInt(least) ? each : least));
    const loads = await this.loads.latest(structure, asOfDate, { after, upTo: referenceLoads.now });
    const cube = this.catalogue.findCube(structure.server, structure.cube);
    const placing = new Set(structure.scopeKeys.map((key) => cube && findLevel(cube, key)?.field.store));
    return loads.filter(({ isDated, onlyAdded, store }) => !(isDated && onlyAdded) || placing.has(store));
  }
}

/** A place whose last book has moved away has no facts, and a review then ends its run. */
function leavesBreach({ before, after }: IncidentMove): boolean {
  return Boolean(before?.run) && (!after.run || after.flag === 'NO_DATA');
}
