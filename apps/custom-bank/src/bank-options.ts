import type { CountersignOptions } from 'countersign';
import { TemplateSource } from 'countersign/extraction';
import { IncidentValidator } from 'countersign/limits';
import { MachineToMachineSecurityDsl } from 'countersign/security';
import { KpiSource } from 'countersign/sign-off';
import { CapModule } from './adjustments/cap.module.js';
import { BankCubeModule } from './cube/bank-cube.module.js';
import { EscalationsModule } from './escalations/escalations.module.js';
import { BankTemplates } from './extraction/bank-templates.js';
import { LedgerSidesModule } from './extraction/ledger-sides.module.js';
import { BankKpis } from './ledger/bank-kpis.js';
import { ledgerLibrary } from './ledger/ledger.library.js';
import { limitOverrides } from './limits/limit-overrides.js';
import { mailOverrides } from './mail/bank-mail.js';
import { BankIncidentValidator } from './reviews/bank-incident-validator.js';
import { bankSecurityLibrary } from './security/bank-security.library.js';
import { GatewayDsl } from './security/gateway-dsl.js';

/** Everything in which this bank differs from the product as it ships. */
export const bankOptions = {
  imports: [
    // The bank's own modules: routes, and whatever adds to a registry.
    BankCubeModule,
    CapModule,
    EscalationsModule,
    LedgerSidesModule,
  ],
  libraries: [bankSecurityLibrary, ledgerLibrary],
  overrides: [
    // The extension points that the bank answers itself.
    { provide: MachineToMachineSecurityDsl, useClass: GatewayDsl },
    ...limitOverrides,
    { provide: IncidentValidator, useClass: BankIncidentValidator },
    { provide: KpiSource, useClass: BankKpis },
    { provide: TemplateSource, useClass: BankTemplates },
    ...mailOverrides,
  ],
} satisfies CountersignOptions;
