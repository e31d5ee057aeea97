import { Injectable } from '@nestjs/common';
import { forEachYielding, groupBy } from 'countersign/platform/internal';
import { scopeKeyOf } from '../inventory/limit-scope.js';
import { LimitsRepository } from '../inventory/limits.repository.js';
import { type Displacement, displacementBy, type Rival, rivalOf } from './displaced-limits.js';
import type { Proposed } from './remark.js';

/** A scope key that has none of these marks names one place. A member that has one only costs a needless comparison. */
const SEVERAL_PLACES = String.raw`[*\[]|<>`;

/** Of one proposal with one approved limit, in one call. Its first proposal is compared whatever that takes. */
const MOST_COMPARISONS = 1_000_000;

/** Compares proposals with the approved limits of their structures, in one statement for each structure. */
@Injectable()
export class RivalLimitsService {
  constructor(private readonly limits: LimitsRepository) {}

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
      const rows = await this.limits.approvedIn(structure.id, keys, SEVERAL_PLACES);
      const approved: { rival: Rival; key: string }[] = [];
      await forEachYielding(rows, (row) =>
        approved.push({
          rival: rivalOf(row),
          key: severalPlaces.test(row.scopeKey) ? SEVERAL_PLACES : row.scopeKey,
        }),
      );
      const byKey = groupBy(approved, ({ key }) => key);
      await forEachYielding(proposed, ({ rival, key }) => {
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
