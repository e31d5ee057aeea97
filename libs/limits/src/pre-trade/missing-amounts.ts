import type { FactValues, Measure, Store } from 'countersign/cube/internal';
import { InvalidProblem } from 'countersign/platform/internal';

/** A structure whose limits some of the facts meet. */
export interface Measured {
  /** The amounts that its measure reads from each fact. */
  readonly fields: readonly string[];
  readonly governs: (facts: readonly FactValues[]) => Promise<boolean>;
}

/** The fields of the store itself whose amounts a measure reads. What a reference leads to is not the fact's to give. */
export function amountFieldsOf(name: string, measures: ReadonlyMap<string, Measure>, store: Store): string[] {
  const fields = new Set<string>();
  const names = new Set([name]);
  for (const each of names) {
    const measure = measures.get(each);
    if (!measure || measure.kind === 'count' || measure.kind === 'distinct-count') continue;
    if ('of' in measure) for (const part of measure.of) names.add(part);
    else if (measure.field.store === store.name) fields.add(measure.field.name);
  }
  return [...fields];
}

/**
 * A fact with no amount moves no figure, and so would be allowed whatever its size. It is refused if it gives its limits
 * nothing to weigh. One that lacks only some amounts may rightly have none, as a share has no vega: that gives doubts,
 * unless `needsAll` is set.
 */
export async function checkAmounts(
  facts: readonly FactValues[],
  structures: readonly Measured[],
  needsAll: boolean,
): Promise<string[]> {
  const read = [...new Set(structures.flatMap(({ fields }) => fields))];
  const warnings: string[] = [];
  for (const field of read) {
    const lacking = facts.filter((fact) => lacks(fact, field));
    const readers = structures.filter(({ fields }) => fields.includes(field));
    if (!(await isGoverned(lacking, readers, facts))) continue;
    const refused = needsAll ? lacking : lacking.filter((fact) => read.every((each) => lacks(fact, each)));
    if (await isGoverned(refused, readers, facts)) throw refusal(facts, new Set(refused), field);
    warnings.push(
      `A fact has no ${field}, so the limits that measure ${field} did not weigh it. Give zero if it has none.`,
    );
  }
  return warnings;
}

function lacks(fact: FactValues, field: string): boolean {
  const given = fact[field] ?? '';
  return typeof given === 'string' && given.trim() === '';
}

async function isGoverned(
  some: readonly FactValues[],
  structures: readonly Measured[],
  all: readonly FactValues[],
): Promise<boolean> {
  if (some.length === 0) return false;
  if (some.length === all.length) return true;
  for (const { governs } of structures) if (await governs(some)) return true;
  return false;
}

function refusal(facts: readonly FactValues[], refused: ReadonlySet<FactValues>, fieldName: string): Error {
  const reason = `The fact has no ${fieldName}, which a limit measures.`;
  const action = 'Give the amount, or zero if it has none.';
  return new InvalidProblem(
    facts.flatMap((fact, index) => (refused.has(fact) ? [{ index, fieldName, reason, action }] : [])),
  );
}
