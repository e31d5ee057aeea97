import { Injectable, type OnModuleInit } from '@nestjs/common';
import { SecurityChains } from './security-chains.js';
import { HumanToMachineSecurityDsl, MachineToMachineSecurityDsl } from './security-dsl.js';

/** The chains that take whatever a customer's chains leave. */
@Injectable()
export class BuiltInChains implements OnModuleInit {
  constructor(
    private readonly chains: SecurityChains,
    private readonly machine: MachineToMachineSecurityDsl,
    private readonly human: HumanToMachineSecurityDsl,
  ) {}

  onModuleInit(): void {
    this.chains.register('observability', {
      order: 1000,
      path: ['/health/live', '/health/ready', '/metrics', '/versions/**'],
      dsl: this.machine,
      scopes: ['OBSERVABILITY'],
    });
    const everyRoute = {
      path: '/**',
      scopes: ['SECURITY', 'CONTEXT'],
      rules: [{ access: 'declared' }],
    } as const;
    const when = this.human.recognises.bind(this.human);
    this.chains.register('console', { ...everyRoute, order: 1100, dsl: this.human, when });
    this.chains.register('api', { ...everyRoute, order: 1200, dsl: this.machine });
  }
}
