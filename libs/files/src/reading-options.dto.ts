import { TextField } from 'countersign/platform/internal';

/** Settles what a file leaves open. Take it with `@Query()`, or extend it with a route's other parameters. */
export class ReadingOptions {
  @TextField({ optional: true, description: 'The encoding of a text file, such as windows-1250.' })
  encoding?: string;

  @TextField({
    optional: true,
    allowEmpty: true,
    description: 'comma, semicolon, tab, pipe, or the character.',
  })
  separator?: string;

  @TextField({ optional: true, description: 'The decimal mark: point or comma.' })
  decimal?: string;

  @TextField({ optional: true, description: 'The order within dates, such as dd/MM/yyyy or MM/dd/yy.' })
  dateFormat?: string;

  @TextField({ optional: true, description: 'The sheet of a workbook: its name, or its number from 1.' })
  sheet?: string;
}
