import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HumanToMachineSecurityDsl, MachineToMachineSecurityDsl, SecurityChains } from 'countersign/security';

/** Guards the bank's own routes. */
@Injectable()
export class BankChains implements OnModuleInit {
  constructor(
    private readonly chains: SecurityChains,
    private readonly human: HumanToMachineSecurityDsl,
    private readonly machine: MachineToMachineSecurityDsl,
  ) {}

  onModuleInit(): void {
    // A provided DSL as it is: a stranger is sent to the login page.
    this.chains.register('bank-handbook', { order: 5, path: '/bank/handbook', dsl: this.human });

    // A DSL with an added scope: CONTEXT gives the route the caller's restrictions.
    this.chains.register('bank-exposure', {
      order: 6,
      path: '/bank/exposure',
      dsl: this.machine,
      scopes: ['SECURITY', 'CONTEXT'],
      rules: [
        { methods: ['OPTIONS'], access: 'public' },
        { access: { roles: ['ROLE_USERS', 'ROLE_ADMIN'] } },
      ],
    });
  }
}
