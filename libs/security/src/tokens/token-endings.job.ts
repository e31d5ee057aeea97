import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ControlsService, HandlesJob, JobSchedulesService } from 'countersign/platform/internal';
import { ApiTokensRepository } from './api-tokens.repository.js';
import { TokenEndingsService } from './token-endings.service.js';

const END_TOKENS = 'end-api-tokens';

/** Ends the tokens that nobody uses or lists while their sponsor is gone. */
@Injectable()
export class TokenEndingsJob implements OnModuleInit {
  constructor(
    private readonly tokens: ApiTokensRepository,
    private readonly endings: TokenEndingsService,
    private readonly schedules: JobSchedulesService,
    private readonly controls: ControlsService,
  ) {}

  onModuleInit(): void {
    if (this.controls.isStrict) this.schedules.add(END_TOKENS, '29 * * * *');
  }

  @HandlesJob(END_TOKENS, { concurrency: 1, maxAttempts: 3 })
  async run(): Promise<void> {
    for (const token of await this.tokens.list()) await this.endings.settle(token);
  }
}
