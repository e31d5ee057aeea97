import { Injectable } from '@nestjs/common';
import { HumanToMachineSecurityDsl, MachineToMachineSecurityDsl, SecurityChain } from 'countersign/security';

// These guard the bank's own routes. The decorator adds each to `SecurityChains`.

/** A provided DSL as it is: a stranger is sent to the login page. */
@Injectable()
@SecurityChain('bank-handbook')
export class HandbookChain implements SecurityChain {
  readonly order = 5;
  readonly path = '/bank/handbook';

  constructor(readonly dsl: HumanToMachineSecurityDsl) {}
}

/** A DSL with an added scope: CONTEXT gives the route the caller's restrictions. */
@Injectable()
@SecurityChain('bank-exposure')
export class ExposureChain implements SecurityChain {
  readonly order = 6;
  readonly path = '/bank/exposure';
  readonly scopes = ['SECURITY', 'CONTEXT'] as const;
  readonly rules = [
    { methods: ['OPTIONS'], access: 'public' },
    { access: { roles: ['ROLE_USERS', 'ROLE_ADMIN'] } },
  ] as const;

  constructor(readonly dsl: MachineToMachineSecurityDsl) {}
}
