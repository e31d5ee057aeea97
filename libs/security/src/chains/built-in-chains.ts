import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { SecurityChain } from './security-chains.js';
import { HumanToMachineSecurityDsl, MachineToMachineSecurityDsl } from './security-dsl.js';

@Injectable()
@SecurityChain('observability')
export class ObservabilityChain implements SecurityChain {
  readonly order = 1000;
  readonly path = ['/health/live', '/health/ready', '/metrics', '/versions/**'];
  readonly scopes = ['OBSERVABILITY'] as const;

  constructor(readonly dsl: MachineToMachineSecurityDsl) {}
}

/** These chains take whatever a customer's chains leave. */
abstract class EveryRouteChain {
  readonly path = '/**';
  readonly scopes = ['SECURITY', 'CONTEXT'] as const;
  readonly rules = [{ access: 'declared' }] as const;
}

@Injectable()
@SecurityChain('console')
export class ConsoleChain extends EveryRouteChain implements SecurityChain {
  readonly order = 1100;
  readonly when = (request: Request): boolean => this.dsl.recognises(request);

  constructor(readonly dsl: HumanToMachineSecurityDsl) {
    super();
  }
}

@Injectable()
@SecurityChain('api')
export class ApiChain extends EveryRouteChain implements SecurityChain {
  readonly order = 1200;

  constructor(readonly dsl: MachineToMachineSecurityDsl) {
    super();
  }
}
