import { byteSize, duration, section, Settings, wholeNumber } from 'countersign/platform/internal';

export class FileSettings extends Settings(
  'files',
  section({
    maxSize: byteSize().prefault('8GB'),
    /** What a gzip or xlsx file may unpack to. */
    maxUnpackedSize: byteSize().prefault('8GB'),
    /** How many times its own size a file may unpack to. Tables reach 10 to 50, and gzip at most about 1,000. */
    maxUnpackedRatio: wholeNumber(1).default(400),
    maxRowSize: byteSize().prefault('2MB'),
    maxColumns: wholeNumber(1).default(16_384),
    /** How many rows may stand above the header. */
    maxTitleRows: wholeNumber(0, 10_000).default(100),
    /** The rows of a file that is held in memory: any but a file of facts. */
    maxRecords: wholeNumber(1).default(2_000_000),
    maxRecordsSize: byteSize().prefault('512MB'),
    maxFacts: wholeNumber(1).default(1_000_000_000),
    /** A workbook's table of texts is held in memory. */
    maxWorkbookTextSize: byteSize().prefault('256MB'),
    /** How many faults one answer lists. */
    maxErrors: wholeNumber(1).default(10_000),
    /** How long an upload waits for its job. */
    retention: duration().prefault('7d'),
  }),
) {}
