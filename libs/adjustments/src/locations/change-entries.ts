import { setImmediate as nextTurn } from 'node:timers/promises';
import type { TextRow } from 'countersign/cube/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import type { MatchedFacts, TaggedRows } from '../executions/adjustment-executors.js';
import type { ValueField } from '../executions/input-retrievers.js';
import { decimalOfUnits, magnitude, textOfUnits } from '../executions/units.js';

const VALUES_IN_CHUNK = 20_000;

/** An adjustment's rows for the facts that it matched, as text for the engine, and its totals. */
export class ChangeEntries {
  private readonly bound: bigint;
  private readonly before: bigint[];
  private readonly after: bigint[];

  constructor(
    private readonly field: ValueField,
    private readonly scenarios: readonly number[],
    private readonly facts: MatchedFacts,
    private readonly steps: readonly TaggedRows[],
  ) {
    this.bound = 10n ** BigInt(field.digits);
    this.before = scenarios.map(() => 0n);
    this.after = scenarios.map(() => 0n);
  }

  /** The location's totals, once the rows have been taken. */
  get effect(): { field: string; before: string; after: string } {
    const print = (totals: bigint[]): string =>
      totals.map((units) => decimalOfUnits(units, this.field.places).toFixed()).join(';');
    return { field: this.field.name, before: print(this.before), after: print(this.after) };
  }

  /** Rows of fact, input type and amount, a few thousand at a time. */
  async *chunks(): AsyncIterable<TextRow[]> {
    const factsInChunk = Math.ceil(VALUES_IN_CHUNK / (this.field.scenarios ?? 1));
    let chunk: TextRow[] = [];
    for (const [fact, id] of this.facts.ids.entries()) {
      this.settle(fact);
      for (const { inputType, amounts } of this.steps) {
        const values = amounts.map((byFact) => byFact[fact] ?? 0n);
        // A zero would give a value to a fact that has none, and so change an average.
        if (!this.facts.empty[fact] || values.some((units) => units !== 0n))
          chunk.push([id, inputType, this.print(values)]);
      }
      if ((fact + 1) % factsInChunk > 0) continue;
      yield chunk;
      chunk = [];
      await nextTurn();
    }
    yield chunk;
  }

  /** The one row of a location that has no facts: all that the steps add, under the last one's tag. */
  single(): { inputType: string; amount: string } {
    return { inputType: this.steps.at(-1)?.inputType ?? '', amount: this.print(this.settle(0)) };
  }

  /** Adds a fact to the totals, and gives its new net values. */
  private settle(fact: number): bigint[] {
    return this.scenarios.map((_, at) => {
      const old = this.facts.net[at]?.[fact] ?? 0n;
      const net = this.steps.reduce((sum, { amounts }) => sum + (amounts[at]?.[fact] ?? 0n), old);
      this.before[at] = (this.before[at] ?? 0n) + old;
      this.after[at] = (this.after[at] ?? 0n) + this.fitting(net);
      return net;
    });
  }

  private print(values: readonly bigint[]): string {
    const elements = new Array<string>(this.field.scenarios ?? 1).fill('0');
    this.scenarios.forEach((scenario, at) => {
      elements[scenario] = textOfUnits(this.fitting(values[at] ?? 0n), this.field.places);
    });
    return elements.join(';');
  }

  private fitting(units: bigint): bigint {
    if (magnitude(units) < this.bound) return units;
    const { name, digits, places } = this.field;
    throw new InvalidProblem({
      fieldName: 'input',
      reason: `A fact would get an amount with more than the ${digits - places} whole digits that ${name} holds.`,
      action: 'Check the input, or give the field a wider decimal type.',
    });
  }
}
