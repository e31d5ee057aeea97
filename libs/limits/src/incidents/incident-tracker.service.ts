import { Injectable, Logger } from '@nestjs/common';
import { asProblem, Clock, UnitOfWork } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import type { Findings } from '../evaluation/runs/findings-listener.js';
import { type PlaceResult, withoutFigure } from '../rules/place-judge.js';
import { IncidentEventsService } from './incident-events.service.js';
import { type FlaggedFindings, IncidentMovesService } from './incident-moves.service.js';
import { type IncidentMove, IncidentStepsService } from './incident-steps.service.js';
import { IncidentValidationService } from './incident-validation.service.js';

interface Tracked {
  readonly stored: readonly IncidentMove[];
  /** An error for each change that could not be stored. */
  readonly refused: readonly PlaceResult[];
}

/** Opens and moves a structure's incidents after an evaluation. One whose findings are as before costs no write. */
@Injectable()
export class IncidentTrackerService {
  private readonly logger = new Logger('Incidents');

  constructor(
    private readonly moves: IncidentMovesService,
    private readonly validation: IncidentValidationService,
    private readonly steps: IncidentStepsService,
    private readonly events: IncidentEventsService,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** A refusing validator or a broken process must neither hide the structure's results nor stop other structures. */
  async track(findings: FlaggedFindings): Promise<Tracked> {
    const moves = await this.moves.of(findings);
    if (moves.length === 0) return { stored: [], refused: [] };
    try {
      return await this.unit.attempt(() => this.apply(moves, findings));
    } catch (error) {
      const { status, message } = asProblem(error);
      if (status === 503) throw error;
      this.logger.error(`The incidents of ${findings.compiled.structure.id} were not stored.`, error);
      return { stored: [], refused: moves.map((move) => refusalOf(move, message)) };
    }
  }

  private async apply(
    moves: readonly IncidentMove[],
    { evaluationId, compiled }: Findings,
  ): Promise<Tracked> {
    const since = this.clock.now();
    const reasons = await this.validation.refusals(
      moves.map(({ after }) => after),
      SYSTEM_CALLER,
    );
    const stored = moves.filter(({ after }) => !reasons.has(after));
    await this.steps.take(stored, compiled.structure, evaluationId);
    await this.events.publish([compiled.structure.id], since);
    const refused = moves.flatMap((move) => {
      const reason = reasons.get(move.after);
      return reason === undefined ? [] : [refusalOf(move, reason)];
    });
    return { stored, refused };
  }
}

function refusalOf({ after }: IncidentMove, reason: string): PlaceResult {
  const error = `The incident of a ${after.flag ?? after.resultStatus} result was refused: ${reason}`;
  return withoutFigure({ id: after.limitId, value: after.limitValue }, after.location, error);
}
