import type { CountersignOptions } from 'countersign';
import { limitOverrides } from './limits/limit-overrides.js';

/** Everything in which this bank differs from the product as it ships. */
export const bankOptions = {
  imports: [
    // The bank's own modules: routes, and whatever adds to a registry.
  ],
  overrides: [
    // The extension points that the bank answers itself.
    ...limitOverrides,
  ],
} satisfies CountersignOptions;
