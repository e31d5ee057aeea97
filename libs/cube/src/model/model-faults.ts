import { Problem } from 'countersign/platform/internal';

/** Gathers what is wrong with a model, each fault with its place in the configuration. */
export class ModelFaults {
  constructor(
    private readonly path: readonly string[] = [],
    readonly found: string[] = [],
  ) {}

  at(...keys: string[]): ModelFaults {
    return new ModelFaults([...this.path, ...keys], this.found);
  }

  add(fault: string): undefined {
    this.found.push(`${this.path.join('.')}: ${fault}`);
  }

  /** Runs a step, and keeps its refusal as a fault. */
  attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return this.add(error.message);
    }
  }
}
