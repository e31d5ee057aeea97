import { Injectable } from '@nestjs/common';
import { parseScope } from 'countersign/cube/internal';
import { forEachYielding, NotAllowedProblem, type ValidationRun } from 'countersign/platform/internal';
import { AccessService } from 'countersign/security/internal';
import { LimitsRepository } from '../inventory/limits.repository.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { VisibleStructuresRepository } from '../inventory/visible-structures.repository.js';
import { BYPASS_ROLE } from '../permissions/limit-rights.service.js';
import type { Row, Submitter } from '../submissions/submission.js';
import { governingFields, structureChanges } from './structure-changes.js';
import type { StructureCandidate } from './structure-validator.js';

type Run = ValidationRun<Row>;

/** Who may change a structure, and what of it while it has limits. */
@Injectable()
export class StructureRightsService {
  constructor(
    private readonly structures: StructuresRepository,
    private readonly queries: VisibleStructuresRepository,
    private readonly limits: LimitsRepository,
    private readonly access: AccessService,
  ) {}

  async checkPermissions(changed: readonly StructureCandidate[], { caller }: Submitter): Promise<void> {
    const [hidden] = await this.queries.partlyHidden(
      [...changed, ...changed.flatMap(({ stored }) => stored ?? [])],
      caller,
    );
    if (hidden === undefined) return;
    throw new NotAllowedProblem(
      `The structure ${hidden} is not, or would not be, wholly within your data access permissions and restrictions.`,
    );
  }

  /** The IDs of the structures whose limits would be evaluated or approved in another way. That needs a bypass. */
  async governingLimits(
    changed: readonly StructureCandidate[],
    { caller, bypass }: Submitter,
    run: Run,
  ): Promise<Set<string>> {
    const fieldsOf = (candidate: StructureCandidate): string[] =>
      governingFields(structureChanges(candidate.stored, candidate));
    const suspects = changed.filter(
      (candidate) => candidate.stored && !run.hasFailed(candidate) && fieldsOf(candidate).length > 0,
    );
    const governing = await this.structures.withLimits(suspects.map(({ id }) => id));
    for (const candidate of suspects.filter(({ id }) => governing.has(id))) {
      const fields = fieldsOf(candidate);
      if (!bypass) {
        throw new NotAllowedProblem(
          `The structure ${candidate.id} has live limits, so only ${BYPASS_ROLE} may change its ${fields.join(', ')}.`,
        );
      }
      if (
        [candidate, candidate.stored].some((each) => each && this.access.isRestricted(caller, each.server))
      ) {
        throw new NotAllowedProblem(
          `The structure ${candidate.id} has live limits, so a caller with restrictions may not change its ${fields.join(', ')}.`,
        );
      }
      if (fields.includes('scopeKeys')) await this.checkScopeKeysInUse(candidate, run);
    }
    return governing;
  }

  private async checkScopeKeysInUse(candidate: StructureCandidate, run: Run): Promise<void> {
    const used = new Set<string>();
    await forEachYielding(await this.limits.standingIn(candidate.id), ({ scope, proposal }) => {
      for (const { level } of [...parseScope(scope), ...parseScope(proposal?.scope ?? '')]) used.add(level);
    });
    const lost = [...used].filter((level) => !candidate.scopeKeys.includes(level));
    if (lost.length === 0) return;
    const reason = `Limits of ${candidate.id} name ${lost.join(', ')}.`;
    run.fail(candidate, {
      field: 'scopeKeys',
      reason,
      action: 'Keep those keys as they are spelt, or delete the limits first.',
    });
  }
}
