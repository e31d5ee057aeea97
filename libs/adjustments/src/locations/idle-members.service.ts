import { Injectable } from '@nestjs/common';
import {
  memberText,
  nearestAmong,
  resolveLevel,
  type Scope,
  scopeCondition,
} from 'countersign/cube/internal';
import { didYouMean } from 'countersign/platform/internal';
import type { Outcome } from '../executions/outcome.dto.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { withoutDate } from '../supported/narrow-location.js';
import { ownMembers } from './member-lookups.js';
import type { Place } from './place.js';

/** The most members of one level that a warning names. */
const MOST_NAMED = 10;

/**
 * Finds the members of a location that no fact of the target has. In a list such a member is passed over in silence,
 * and after `<>` it spares nothing, so a misspelling moves other facts than were meant.
 */
@Injectable()
export class IdleMembersService {
  constructor(private readonly storage: OverlayStorageService) {}

  /** `asked` is the location as it was written. The facts that the adjustment itself brings count too. */
  async warningsOn({ overlay, type: { cube } }: Place, asked: Scope, outcome: Outcome): Promise<string[]> {
    // A single member that matched a fact is not idle, and one that gave a new row has been checked for that.
    const isEmptyRollOver = outcome.claimsFacts && outcome.facts === 0;
    const terms = withoutDate(cube, asked).filter(
      ({ members, negated }) => members.length > (negated || isEmptyRollOver ? 0 : 1),
    );
    const after = { ...overlay, changeBatches: [...overlay.changeBatches, outcome.batch] };
    const warnings: string[] = [];
    for (const term of terms) {
      const sql = await this.storage.prepare(cube.store);
      const { field } = resolveLevel(cube, term.level);
      const rows = sql.rows([after], [field.column]);
      const isListed = scopeCondition(sql.dialect, cube, [{ ...term, negated: false }]);
      const select = `SELECT DISTINCT ${memberText(sql.dialect, field)} FROM (${rows.sql}) AS fact WHERE ${isListed}`;
      const present = new Set((await this.storage.rows(cube.store, { ...rows, sql: select })).flat());
      const idle = term.members.filter((member) => !present.has(member));
      if (idle.length === 0) continue;
      const nearestTo = nearestAmong(await ownMembers(this.storage, sql, overlay, field));
      for (const member of idle.slice(0, MOST_NAMED)) {
        const hint = didYouMean(nearestTo(member));
        warnings.push(
          `No fact of the task has the ${term.level} "${member}", so naming it has no effect.${hint}`,
        );
      }
      if (idle.length > MOST_NAMED)
        warnings.push(`The same holds for ${idle.length - MOST_NAMED} more members of ${term.level}.`);
    }
    return warnings;
  }
}
