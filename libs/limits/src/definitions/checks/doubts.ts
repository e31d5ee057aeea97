import {
  type ControlsService,
  type Failure,
  InvalidProblem,
  type ValidationRun,
} from 'countersign/platform/internal';

/** Says what is doubtful about the items of one input, with the line of each if they came in a file. */
export class Doubts<Item> {
  constructor(
    private readonly controls: ControlsService,
    private readonly run: ValidationRun<Item>,
  ) {}

  warn(item: Item, text: string): void {
    const { line } = this.run.placeOf(item);
    this.controls.warn(line === undefined ? text : `Line ${line}: ${text}`);
  }

  /** Under `controls.strict` the item fails as it would for any other rule, so a file gets all its faults at once. */
  failIfStrict(item: Item, failure: Failure): void {
    if (this.controls.isStrict) return this.run.fail(item, failure);
    const { reason, action } = failure;
    this.controls.refuseIfStrict(new InvalidProblem({ ...this.run.placeOf(item), reason, action }));
  }
}
