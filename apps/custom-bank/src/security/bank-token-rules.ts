import { Injectable, type OnModuleInit } from '@nestjs/common';
import { TokenChecks } from 'countersign/security';

@Injectable()
export class BankTokenRules implements OnModuleInit {
  constructor(private readonly checks: TokenChecks) {}

  onModuleInit(): void {
    this.checks.register('committee', (_issuer, roles) =>
      roles.includes('ROLE_COMMITTEE') ? 'Only people sit on the committee.' : undefined,
    );
  }
}
