import { Injectable } from '@nestjs/common';
import { parseScope } from 'countersign/cube/internal';
import { forEachInTurns, InvalidProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { LimitChecks } from '../limits/limit-checks.js';
import { isAggregated, scopeKeyOf } from '../limits/limit-scope.js';
import {
  type LimitCandidate,
  LimitValidationErrorHandler,
  LimitValidator,
} from '../limits/limit-validator.js';
import { type Limit, valuesOf } from '../limits/limit.js';
import { StructureReader } from '../structures/structure-reader.js';
import { startValidation } from '../validation/validator.js';

/** Validates proposals again as they are put in force: the limits around them may have changed while they waited. */
@Injectable()
export class ApprovalCheck {
  constructor(
    private readonly validator: LimitValidator,
    private readonly handler: LimitValidationErrorHandler,
    private readonly structures: StructureReader,
    private readonly checks: LimitChecks,
  ) {}

  async ofProposals(limits: readonly Limit[], caller: Caller): Promise<void> {
    const structures = await this.structures.of(limits);
    const candidates: LimitCandidate[] = [];
    await forEachInTurns(limits, (stored, index) => {
      const { id, structureId, proposal } = stored;
      const structure = structures.get(structureId);
      if (!structure || !proposal || proposal.kind === 'DELETE') return;
      const scope = parseScope(proposal.scope);
      const derived = { scopeKey: scopeKeyOf(scope), isAggregated: isAggregated(scope) };
      candidates.push({
        id,
        structureId,
        ...valuesOf(proposal),
        ...derived,
        index,
        structure,
        stored,
        stage: 'APPROVAL',
      });
    });
    await this.of(candidates, caller);
  }

  /** An approval is all or nothing, whatever the handler makes of uploads. */
  async of(candidates: readonly LimitCandidate[], caller: Caller): Promise<void> {
    if (candidates.length === 0) return;
    const about = { subject: 'limits', caller, atomic: true };
    const run = startValidation<LimitCandidate>(about, this.handler, ({ index }, fieldName) => ({
      index,
      fieldName,
    }));
    await this.validator.validate(candidates, run);
    await this.checks.enforce(candidates, run);
    const [first] = run.errors;
    if (!first) return;
    const limit = candidates.find(({ index }) => index === first.index);
    throw new InvalidProblem(
      run.errors,
      `${limit?.id ?? 'The change'} cannot be put in force. ${first.reason}`,
    );
  }
}
