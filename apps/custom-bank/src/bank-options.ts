import type { CountersignOptions } from 'countersign';
import { IncidentValidator } from 'countersign/limits';
import { MachineToMachineSecurityDsl } from 'countersign/security';
import { CapModule } from './adjustments/cap.module.js';
import { BankCubeModule } from './cube/bank-cube.module.js';
import { limitOverrides } from './limits/limit-overrides.js';
import { BankIncidentValidator } from './reviews/bank-incident-validator.js';
import { bankSecurityLibrary } from './security/bank-security.library.js';
import { GatewayDsl } from './security/gateway-dsl.js';

/** Everything in which this bank differs from the product as it ships. */
export const bankOptions = {
  imports: [
    // The bank's own modules: routes, and whatever adds to a registry.
    BankCubeModule,
    CapModule,
  ],
  libraries: [bankSecurityLibrary],
  overrides: [
    // The extension points that the bank answers itself.
    { provide: MachineToMachineSecurityDsl, useClass: GatewayDsl },
    ...limitOverrides,
    { provide: IncidentValidator, useClass: BankIncidentValidator },
  ],
} satisfies CountersignOptions;
