import type { ValidationError } from 'countersign/platform/internal';
import { holdsNumbers } from '../tables/columns.js';
import type { ReadRow } from '../tables/row-reader.js';
import type { Table } from '../tables/table.js';
import { readNumber } from '../values/number-text.js';

/** A fault that was found in the stored facts, with what identifies its rows. */
export interface FactFault extends Pick<ValidationError, 'fieldName' | 'reason' | 'action'> {
  /** Values by field, as the engine prints them. Fields that the file lacks are passed over. */
  readonly values: Readonly<Record<string, string | null>>;
  /** How many of the matching rows are not at fault: 1 for a repeated key. Only the next one is reported. */
  readonly skip?: number;
}

interface Sought {
  readonly fault: FactFault;
  readonly matches: ReadRow[];
}

/** Looks for the rows of many faults in one pass over a file. */
export class FaultSearch {
  private readonly all: Sought[];
  private unplaced: number;
  /** Faults that name the same fields share one look-up by their values. */
  private readonly groups = new Map<string, { places: number[]; byValues: Map<string, Sought[]> }>();

  constructor(
    faults: readonly FactFault[],
    private readonly table: Table,
  ) {
    this.all = faults.map((fault) => ({ fault, matches: [] }));
    this.unplaced = faults.length;
    for (const sought of this.all) this.add(sought);
  }

  get isDone(): boolean {
    return this.unplaced === 0;
  }

  look(row: ReadRow): void {
    for (const { places, byValues } of this.groups.values()) {
      for (const { fault, matches } of byValues.get(places.map((at) => row.values[at]).join('\0')) ?? []) {
        const wanted = (fault.skip ?? 0) + 1;
        if (matches.length < wanted && matches.push(row) === wanted) this.unplaced--;
      }
    }
  }

  /** In the order of the file. */
  errors(): ValidationError[] {
    const errors = this.all.map(({ fault: { skip = 0, fieldName, reason, action }, matches }) => {
      const row = matches[skip];
      const column = fieldName === undefined ? undefined : this.table.columnOf(fieldName);
      const first = row && skip > 0 ? ` It first stands on line ${matches[0]?.line}.` : '';
      return { index: row?.index, line: row?.line, column, fieldName, reason: reason + first, action };
    });
    return errors.sort((one, other) => (one.line ?? 0) - (other.line ?? 0));
  }

  private add(sought: Sought): void {
    const { values } = sought.fault;
    const named = this.table.found.filter(({ field }) => Object.hasOwn(values, field));
    const places = named.map((found) => this.table.found.indexOf(found));
    const group = this.groups.get(places.join()) ?? { places, byValues: new Map<string, Sought[]>() };
    this.groups.set(places.join(), group);
    const texts = named.map(({ field, column }) => {
      const text = values[field] ?? '';
      return holdsNumbers(column) ? (readNumber(text, 'point') ?? text) : text;
    });
    const key = texts.join('\0');
    group.byValues.set(key, [...(group.byValues.get(key) ?? []), sought]);
  }
}
