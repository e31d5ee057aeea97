import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../database/unit-of-work.js';
import { ControlsService, type Warned } from '../controls/controls.service.js';

/** Runs the commands of the services that customers call. */
@Injectable()
export class CommandsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly controls: ControlsService,
  ) {}

  /** It joins the current transaction if there is one, and leaves nothing behind there if it is refused. */
  run<Answer extends object>(work: () => Promise<Answer>): Promise<Warned<Answer>> {
    return this.controls.withWarnings(() => this.unit.attempt(work));
  }
}
