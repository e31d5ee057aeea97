import { InvalidProblem } from 'countersign/platform/internal';
import type { Place } from './syntax-tree.js';

/** A fault in a query, at a line and column of its text. */
export class MdxProblem extends InvalidProblem {
  constructor(reason: string, at: Place) {
    super(
      { ...at, fieldName: 'mdx', reason, action: 'Correct the query.' },
      `At line ${at.line}, column ${at.column}: ${reason}`,
    );
  }
}
