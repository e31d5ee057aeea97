import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import { type BusinessDate, forEachYielding, type ValidationRun } from 'countersign/platform/internal';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import type { Limit } from '../inventory/limit.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { VisibleStructuresRepository } from '../inventory/visible-structures.repository.js';
import { IdentifiersService } from '../submissions/identifiers.service.js';
import type { Row, Submission, Submitter } from '../submissions/submission.js';
import { TimelinesService } from '../versions/timelines.service.js';
import type { LimitFields, LimitRow } from './limit-fields.js';
import { RowResolver } from './row-resolver.js';

/** One input on its way through. */
export interface Intake {
  readonly submission: Submission<LimitFields>;
  readonly submitter: Submitter;
  readonly run: ValidationRun<Row>;
}

/** Reads each row of an input as a limit, with the stored limit and the structure that it names. */
@Injectable()
export class LimitRowsService {
  constructor(
    private readonly store: LimitWritesRepository,
    private readonly queries: VisibleLimitsRepository,
    private readonly structures: VisibleStructuresRepository,
    private readonly identifiers: IdentifiersService,
    private readonly catalogue: Catalogue,
    private readonly timelines: TimelinesService,
  ) {}

  async resolve({ submission, submitter, run }: Intake): Promise<LimitCandidate[]> {
    const { rows, kind } = submission;
    const ids = await this.identifiers.of('limit', submission, run);
    const stored = await this.store.load(rows.map(({ id }) => id).filter((id) => typeof id === 'string'));
    const usable = new Set(
      kind === 'create' ? [] : await this.queries.visibleIds([...stored.keys()], submitter.caller),
    );
    const structureIds = [...new Set(rows.map(({ structureId }) => structureId ?? ''))];
    const resolver = new RowResolver(
      this.catalogue,
      await this.structures.reachable(structureIds, submitter.caller),
      run,
    );

    const dates = new Map<string, BusinessDate>();
    await forEachYielding(rows, (row) => {
      const limit = row.id && usable.has(row.id) ? stored.get(row.id) : undefined;
      const date = limit && dateOf(row, limit, kind);
      if (date) dates.set(limit.id, date);
    });
    const versions = await this.timelines.versionsOn(dates);

    const candidates: LimitCandidate[] = [];
    await forEachYielding(rows, (row, position) => {
      const id = ids[position];
      const limit = id !== undefined && usable.has(id) ? stored.get(id) : undefined;
      if (id !== undefined && !limit && stored.has(id)) {
        run.fail(row, {
          field: 'id',
          reason: `The ID "${id}" is taken.`,
          action: 'Choose another, or leave it out.',
        });
      }
      // An edit builds on the proposal that waits, and a file on the approved values, which are what an export has.
      const dating = {
        effectiveDate: dateOf(row, limit, kind),
        valuesOnDate: limit && versions.get(limit.id),
      };
      const approved = dating.valuesOnDate ?? limit;
      const base = kind === 'edit' ? (limit?.proposal ?? approved) : approved;
      const candidate = resolver.resolve(row, id, limit, base, dating);
      if (candidate) candidates.push(candidate);
    });
    return candidates;
  }
}

/** An input that is silent on the date keeps that of the proposal which it builds on. */
function dateOf(
  row: LimitRow,
  limit: Limit | undefined,
  kind: Submission<unknown>['kind'],
): BusinessDate | null {
  if (row.effectiveDate !== undefined) return row.effectiveDate;
  const proposal = limit?.proposal;
  const buildsOnIt = proposal?.kind === 'CREATE' || (proposal?.kind === 'EDIT' && kind === 'edit');
  return (buildsOnIt ? proposal.effectiveDate : null) ?? null;
}
