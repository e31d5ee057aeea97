import { Injectable } from '@nestjs/common';
import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type Limit, type LimitValues, type Proposal, valuesOf } from '../inventory/limit.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { remarksOnDates } from '../versions/date-remarks.js';
import { isBackdated, type PlacedChange, proposedChange } from '../versions/limit-change.js';
import { affectedBy } from '../versions/timeline.js';
import { TimelinesService } from '../versions/timelines.service.js';
import { type LimitVersion, VisibleVersionsRepository } from '../versions/visible-versions.repository.js';
import { spanOf } from './candidate-spans.js';
import { LimitRemarksService } from './limit-remarks.service.js';
import { TemporaryLimitsService } from './temporary-limits.service.js';

const MOST_WARNINGS = 100;

interface ShownProposal extends Proposal {
  readonly displaces: readonly (LimitValues & { readonly id: string })[];
  readonly warnings: readonly string[];
  /** If it were approved now, the first past day whose terms it would set. */
  readonly restatesFrom?: BusinessDate | null;
  /** For an edit that names a date, the approved values of that date. */
  readonly replaces?: LimitValues | null;
}

export interface ShownLimit extends Limit {
  readonly proposal: ShownProposal | null;
  /** The version whose terms these are, and its date. A limit that was never approved has none. */
  readonly limitVersion?: number | null;
  readonly effectiveDate?: BusinessDate | null;
  /** The next approved change whose date has not come. */
  readonly scheduled?: LimitVersion | null;
}

/** Adds to each limit its version, and to each proposal what its approver should know. Nothing of it is stored, since the limits around it change. */
@Injectable()
export class LimitViewsService {
  constructor(
    private readonly structures: StructuresRepository,
    private readonly remarks: LimitRemarksService,
    private readonly temporaries: TemporaryLimitsService,
    private readonly timelines: TimelinesService,
    private readonly versions: VisibleVersionsRepository,
    private readonly limits: VisibleLimitsRepository,
  ) {}

  async one(limit: Limit, caller: Caller): Promise<ShownLimit> {
    return (await this.of([limit], caller))[0] as ShownLimit;
  }

  async of(limits: readonly Limit[], caller: Caller): Promise<ShownLimit[]> {
    const ids = limits.map(({ id }) => id);
    const shown = await this.versions.shown(ids);
    const scheduled = await this.versions.nextScheduled(ids, caller);
    // A limit that was listed for a date brings the version of that date.
    return (await this.withProposals(limits, caller)).map((limit) => ({
      ...limit,
      limitVersion: limit.limitVersion ?? shown.get(limit.id)?.version ?? null,
      effectiveDate: limit.effectiveDate ?? shown.get(limit.id)?.effectiveDate ?? null,
      scheduled: scheduled.get(limit.id) ?? null,
    }));
  }

  private async withProposals(limits: readonly Limit[], caller: Caller): Promise<ShownLimit[]> {
    const waiting = limits.filter(({ proposal }) => proposal);
    if (waiting.length === 0) return limits as ShownLimit[];
    const structures = await this.structures.of(waiting);
    const changes = waiting.flatMap(
      (limit) => proposedChange(limit, structures.get(limit.structureId)) ?? [],
    );
    const placed = new Map((await this.timelines.place(changes)).map((each) => [each.change.id, each]));
    const replaced = await this.replacedValues([...placed.values()], caller);
    const proposed = waiting.flatMap(({ id, structureId, proposal }) => {
      const [structure, placement] = [structures.get(structureId), placed.get(id)];
      return structure && proposal && proposal.kind !== 'DELETE'
        ? [{ id, structureId, structure, span: placement && spanOf(placement), ...valuesOf(proposal) }]
        : [];
    });
    const { displaced, remarks } = await this.remarks.rivalry(proposed, caller);
    const wrongSources = await this.temporaries.wrongSources(proposed, { together: false });
    const byId = groupBy(
      [
        ...[...wrongSources].map(([limit, { reason }]) => ({ limit, text: reason })),
        ...remarks,
        ...(await this.remarks.slips(proposed, caller)),
      ],
      ({ limit }) => limit.id,
    );
    const outliving = await this.temporaries.outliving(
      waiting.filter(({ proposal }) => proposal?.kind === 'DELETE'),
      caller,
    );
    const onDates = ({ id }: Limit): { restatesFrom: BusinessDate | null; remarks: string[] } => {
      const each = placed.get(id);
      return {
        restatesFrom: each && isBackdated(each) ? each.effectiveDate : null,
        remarks: each ? remarksOnDates(each) : [],
      };
    };
    return limits.map((limit) => ({
      ...limit,
      proposal: limit.proposal && {
        ...limit.proposal,
        effectiveDate: limit.proposal.effectiveDate ?? null,
        restatesFrom: onDates(limit).restatesFrom,
        replaces: replaced.get(limit.id) ?? null,
        rejection: limit.proposal.rejection ?? null,
        displaces: (displaced.get(limit.id) ?? []).map((each) => ({ id: each.id, ...valuesOf(each) })),
        warnings: [
          onDates(limit).remarks,
          outliving.get(limit.id) ?? [],
          (byId.get(limit.id) ?? []).map(({ text }) => text),
        ]
          .flat()
          .slice(0, MOST_WARNINGS),
      },
    }));
  }

  private async replacedValues(
    placed: readonly PlacedChange[],
    caller: Caller,
  ): Promise<Map<string, LimitValues>> {
    const replaced = placed.flatMap((each) => {
      const { id, structure, kind, effectiveDate } = each.change;
      const [version] = kind === 'EDIT' && effectiveDate !== null ? affectedBy(each) : [];
      return version ? [{ ...version, id, structureId: structure.id, structure }] : [];
    });
    const hidden = await this.limits.wouldBeHidden(replaced, caller);
    return new Map(replaced.filter(({ id }) => !hidden.has(id)).map((each) => [each.id, valuesOf(each)]));
  }
}
