import { Injectable } from '@nestjs/common';
import cors from 'cors';
import type { Request, Response } from 'express';
import type { Caller } from '../callers/caller.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { StrategiesService } from '../strategies/strategies.service.js';
import { MachineToMachineSecurityDsl } from './security-dsl.js';

const EXPOSED_HEADERS = [
  'Content-Disposition',
  'Idempotency-Conflict',
  'Idempotency-Replayed',
  'Location',
  'Preference-Applied',
  'Retry-After',
  'X-Request-Id',
];

@Injectable()
export class DefaultMachineToMachineSecurityDsl extends MachineToMachineSecurityDsl {
  private readonly cors?: ReturnType<typeof cors>;

  constructor(
    { cors: { origins } }: SecuritySettings,
    private readonly strategies: StrategiesService,
  ) {
    super();
    // Cookies are never allowed across origins: a page elsewhere brings a token of its own.
    if (origins.length > 0)
      this.cors = cors({ origin: origins, exposedHeaders: EXPOSED_HEADERS, maxAge: 600 });
  }

  override prepare(request: Request, response: Response): void {
    const isPlainOptions = request.method === 'OPTIONS' && !request.get('Access-Control-Request-Method');
    if (!isPlainOptions) this.cors?.(request, response, () => undefined);
  }

  authenticate(request: Request): Promise<Caller | undefined> {
    return this.strategies.authenticate(request);
  }
}
