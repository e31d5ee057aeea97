import type { CountersignOptions } from 'countersign';
import { IncidentValidator } from 'countersign/limits';
import { CapModule } from './adjustments/cap.module.js';
import { BankCubeModule } from './cube/bank-cube.module.js';
import { limitOverrides } from './limits/limit-overrides.js';
import { BankIncidentValidator } from './reviews/bank-incident-validator.js';

/** Everything in which this bank differs from the product as it ships. */
export const bankOptions = {
  imports: [
    // The bank's own modules: routes, and whatever adds to a registry.
    BankCubeModule,
    CapModule,
  ],
  overrides: [
    // The extension points that the bank answers itself.
    ...limitOverrides,
    { provide: IncidentValidator, useClass: BankIncidentValidator },
  ],
} satisfies CountersignOptions;
