import { Injectable } from '@nestjs/common';
import { type ApprovedFigures, EvaluationWarnings } from 'countersign/limits/internal';
import { TaskAnswersService } from 'countersign/sign-off/internal';

/** An end-of-day evaluation reads signed figures, so it says when later loads have left them behind. */
@Injectable()
export class DriftWarnings extends EvaluationWarnings {
  constructor(private readonly tasks: TaskAnswersService) {
    super();
  }

  async of({ server, store, asOfDate }: ApprovedFigures): Promise<string[]> {
    const drifted = await this.tasks.driftedAfterApproval(server, store, asOfDate);
    return drifted.map(
      ({ task }) =>
        `The live facts of the approved sign-off task "${task.name}" have changed since it was frozen. The signed figures were evaluated.`,
    );
  }
}
