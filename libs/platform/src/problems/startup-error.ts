/** The reasons why the server cannot start, each a sentence for the operator. It is shown with no stack trace. */
export class StartupError extends Error {
  readonly faults: readonly string[];

  constructor(faults: string | readonly string[]) {
    const list = [faults].flat();
    super(list.join('\n'));
    this.name = 'StartupError';
    this.faults = list;
  }
}
