import {
  cronPattern,
  flag,
  listOf,
  namedEntries,
  optionalText,
  section,
  Settings,
  wholeNumber,
} from 'countersign/platform/internal';
import { z } from 'zod';

/** A filter is a level's name, which makes it required, or `{level, optional}`. */
const filter = z.preprocess(
  (written) => (typeof written === 'string' ? { level: written } : written),
  section({ level: z.string().min(1), optional: flag().default(false) }),
);

const supportedType = section({
  name: optionalText(),
  kind: z.string().min(1),
  server: z.string().min(1),
  cube: z.string().min(1),
  field: optionalText(),
  fields: listOf(z.string().min(1)).default([]),
  filters: listOf(filter).default([]),
});

export type SupportedTypeSettings = z.output<typeof supportedType>;

export class AdjustmentSettings extends Settings(
  'adjustments',
  section({
    supported: namedEntries(supportedType),
    maxPerRequest: wholeNumber(1).default(10_000),
    maxValues: wholeNumber(1).default(5_000_000),
    sweepCopies: cronPattern().default('17 3 * * *'),
  }),
) {}
