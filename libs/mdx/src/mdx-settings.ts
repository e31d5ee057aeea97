import { duration, section, Settings, wholeNumber } from 'countersign/platform/internal';

export class MdxSettings extends Settings(
  'mdx',
  section({
    maxLength: wholeNumber(1).default(250_000),
    /** Of expressions and subselects in the text, and of calculated members that read one another. */
    maxDepth: wholeNumber(1, 500).default(256),
    /** Of the tuples in any one set, and of the cells that a query spans. */
    maxCells: wholeNumber(1).default(1_000_000),
    maxDrillthroughRows: wholeNumber(1).default(100_000),
    timeLimit: duration().prefault('60s'),
  }),
) {}
