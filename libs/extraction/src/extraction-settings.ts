import {
  byteSize,
  cronPattern,
  duration,
  namedEntries,
  optionalText,
  section,
  Settings,
  timeZone,
  wholeNumber,
} from 'countersign/platform/internal';

export class ExtractionSettings extends Settings(
  'extraction',
  section({
    /** By default `extracts` in the data folder. Several servers must all mount the same one. */
    outputFolder: optionalText(),
    /** A task fails before it takes the last of a disk that the database may be on too. */
    minFreeSpace: byteSize().prefault('256MB'),
    concurrency: wholeNumber(1, 100).default(2),
    timeLimit: duration().prefault('1h'),
    retention: duration().prefault('7d'),
    sweep: cronPattern().default('43 * * * *'),
    /** Of the times in file names. */
    timeZone: timeZone().default('UTC'),
    maxFiles: wholeNumber(1).default(1000),
    maxSearchRows: wholeNumber(1).default(100_000),
    drillthrough: section({
      maxRows: wholeNumber(1).default(1_000_000),
      maxRowsByCube: namedEntries(wholeNumber(1)),
    }),
  }),
  ['output-folder'],
) {}

/** The key is Atoti's. */
export class TemplateSettings extends Settings(
  'data.extraction.templates.base.dir',
  section({ path: optionalText() }),
  ['path'],
) {}
