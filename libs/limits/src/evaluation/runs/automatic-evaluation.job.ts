import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { Clock, HandlesJob, type JobContext, JobSchedulesService } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { EvaluationSettings } from '../../settings/evaluation-settings.js';
import { DueStructuresService } from './due-structures.service.js';
import {
  EVALUATE_AUTOMATICALLY,
  EvaluationRequestsService,
  type Occasion,
} from './evaluation-requests.service.js';
import { EvaluatorService } from './evaluator.service.js';

const PAUSE_AFTER_OUTAGE_MS = 60_000;
const MOST_OUTAGES = 120;

/** Evaluates on the schedule, after loads, when the as-of date rolls, and when limits or approved figures change. */
@Injectable()
export class AutomaticEvaluationJob implements OnModuleInit {
  constructor(
    private readonly evaluator: EvaluatorService,
    private readonly due: DueStructuresService,
    private readonly requests: EvaluationRequestsService,
    private readonly asOfDate: AsOfDateService,
    private readonly schedules: JobSchedulesService,
    private readonly clock: Clock,
    private readonly settings: EvaluationSettings,
  ) {}

  onModuleInit(): void {
    const { automatic, schedule, timeZone } = this.settings;
    if (automatic) this.schedules.add(EVALUATE_AUTOMATICALLY, schedule, timeZone);
  }

  @HandlesJob(EVALUATE_AUTOMATICALLY, { transactional: true, concurrency: 1 })
  async run(queued: Occasion | null, job: JobContext): Promise<{ evaluationId: string } | undefined> {
    const occasion = queued ?? { trigger: 'SCHEDULE' };
    const currentDate = await this.asOfDate.currentOr();
    const { trigger, asOfDate = currentDate, outages = 0 } = occasion;
    if (!this.settings.automatic || asOfDate > currentDate) return undefined;
    const structureIds = await this.due.on(occasion, asOfDate, currentDate);
    if (structureIds.length === 0) return undefined;
    const { id, metOutage } = await this.evaluator.evaluate({
      asOfDate,
      structureIds,
      trigger,
      caller: SYSTEM_CALLER,
      job,
    });
    if (metOutage && trigger !== 'SCHEDULE' && outages < MOST_OUTAGES) {
      const later = new Date(this.clock.now().getTime() + PAUSE_AFTER_OUTAGE_MS);
      await this.requests.queue([{ ...occasion, outages: outages + 1 }], later);
    }
    return { evaluationId: id };
  }
}
