import { Injectable } from '@nestjs/common';
import { optionalText, section, Settings } from 'countersign/platform';
import {
  type Caller,
  DefaultMachineToMachineSecurityDsl,
  MachineToMachineSecurityDsl,
  sameSecret,
} from 'countersign/security';
import type { Request, Response } from 'express';

export class GatewaySettings extends Settings('gateway', section({ token: optionalText() })) {}

const GATEWAY: Caller = {
  name: 'token:gateway',
  kind: 'token',
  identity: 'token:gateway',
  roles: ['ROLE_USERS'],
};

/**
 * Replaces the machine DSL, and so guards the built-in routes too. It knows the bank's gateway by `gateway.token`,
 * refuses Basic, and leaves the rest to the default.
 */
@Injectable()
export class GatewayDsl extends MachineToMachineSecurityDsl {
  constructor(
    private readonly settings: GatewaySettings,
    private readonly provided: DefaultMachineToMachineSecurityDsl,
  ) {
    super();
  }

  override prepare(request: Request, response: Response): void {
    this.provided.prepare(request, response);
  }

  async authenticate(request: Request): Promise<Caller | undefined> {
    const { token } = this.settings;
    const presented = request.get('X-Gateway-Token');
    if (presented !== undefined) return token && sameSecret(token, presented) ? GATEWAY : undefined;
    if (/^basic\s/i.test(request.get('Authorization') ?? '')) return undefined;
    return this.provided.authenticate(request);
  }
}
