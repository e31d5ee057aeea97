import {
  byteSize,
  cronPattern,
  duration,
  optionalText,
  section,
  Settings,
  wholeNumber,
} from 'countersign/platform/internal';

/** The bounds and the housekeeping that all servers share. */
export class CubeSettings extends Settings(
  'cube',
  section({
    maxCells: wholeNumber(1).default(1_000_000),
    maxInternalCells: wholeNumber(1).default(20_000_000),
    maxScopeLength: wholeNumber(1).default(100_000),
    maxVectorLength: wholeNumber(1).default(10_000),
    maxSavedMeasures: wholeNumber(0, 1000).default(200),
    maxAuditedRows: wholeNumber(0, 10_000).default(100),
    inbox: optionalText(),
    inboxInterval: duration().prefault('2s'),
    inboxQuietTime: duration().prefault('10s'),
    queryTimeout: duration().prefault('2m'),
    resultCache: byteSize().prefault('128MB'),
    batches: section({
      lease: duration().prefault('6h'),
      keepSuperseded: duration().prefault('1h'),
      sweep: cronPattern().default('*/10 * * * *'),
      compactAfter: wholeNumber(2).default(8),
    }),
    duckdb: section({
      threads: wholeNumber(1).optional(),
      memory: byteSize().optional(),
      concurrency: wholeNumber(1).default(3),
    }),
  }),
  ['inbox'],
) {}
