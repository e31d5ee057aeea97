import { Injectable } from '@nestjs/common';
import { forEachInTurns, groupBy, UnitOfWork } from 'countersign/platform/internal';
import { LIMIT_COLUMNS } from '../limits/limit-reader.js';
import { scopeKeyOf } from '../limits/limit-scope.js';
import type { Limit, LimitDefinition } from '../limits/limit.js';
import type { Structure } from '../structures/structure.js';
import { type Displacement, displacementBy, type Rival, rivalOf } from './displaced-limits.js';

/** A limit as it would be, in its structure. */
export type Proposed = LimitDefinition & { readonly structure: Structure };

/** A scope key that has none of these marks names one place. A member that has one only costs a needless comparison. */
const SEVERAL_PLACES = String.raw`[*\[]|<>`;

/** Of one proposal with one approved limit, in one call. Its first proposal is compared whatever that takes. */
const MOST_COMPARISONS = 1_000_000;

/** Compares proposals with the approved limits of their structures, in one statement for each structure. */
@Injectable()
export class RivalLimits {
  constructor(private readonly unit: UnitOfWork) {}

  /** By ID, with no regard to who asks. Proposals that are past the bound on comparisons are left out. */
  async displacements(proposals: readonly Proposed[]): Promise<Map<string, Displacement>> {
    const found = new Map<string, Displacement>();
    const severalPlaces = new RegExp(SEVERAL_PLACES);
    let comparisons = 0;
    for (const [structure, own] of groupBy(proposals, (each) => each.structure)) {
      const proposed = own.map(rivalOf).map((rival) => ({ rival, key: scopeKeyOf(rival.scope) }));
      const keys = proposed.some(({ key }) => severalPlaces.test(key))
        ? null
        : proposed.map(({ key }) => key);
      const rows = await this.unit.query<Limit & { scopeKey: string }>(
        `SELECT ${LIMIT_COLUMNS}, l.scope_key AS "scopeKey" FROM limit_definition l
         WHERE l.structure_id = $1 AND l.lifecycle = 'LIVE'
           AND ($2::text[] IS NULL OR l.scope_key = ANY($2) OR l.scope_key ~ $3)
         ORDER BY l.id`,
        [structure.id, keys, SEVERAL_PLACES],
      );
      const approved: { rival: Rival; key: string }[] = [];
      await forEachInTurns(rows, (row) =>
        approved.push({
          rival: rivalOf(row),
          key: severalPlaces.test(row.scopeKey) ? SEVERAL_PLACES : row.scopeKey,
        }),
      );
      const byKey = groupBy(approved, ({ key }) => key);
      await forEachInTurns(proposed, ({ rival, key }) => {
        if (comparisons >= MOST_COMPARISONS) return;
        const near = severalPlaces.test(key)
          ? approved
          : [key, SEVERAL_PLACES].flatMap((each) => byKey.get(each) ?? []);
        comparisons += near.length;
        const rivals = near.map((each) => each.rival);
        found.set(rival.limit.id, displacementBy(rival, rivals, structure.kpiType === 'GREATER_THAN'));
      });
    }
    return found;
  }
}
