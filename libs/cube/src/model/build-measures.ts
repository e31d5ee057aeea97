import { Decimal, InvalidProblem, parseAmount, suggestNearest } from 'countersign/platform/internal';
import { measuresIn, parseFormula } from './formula.js';
import type { MeasureDescription } from '../settings/server-settings.js';
import { reachField } from './build-dimensions.js';
import { isNumeric } from './field-type.js';
import type { ModelFaults } from './model-faults.js';
import { COUNT_MEASURE, type Field, type Measure, type Store } from './model.js';

const KINDS = {
  sum: 'sum',
  min: 'min',
  max: 'max',
  average: 'average',
  distinctCount: 'distinct-count',
  formula: 'formula',
  valueAtRisk: 'value-at-risk',
  expectedShortfall: 'expected-shortfall',
  postProcessor: 'post-processor',
} as const;
type Kind = (typeof KINDS)[keyof typeof KINDS];

/** The kinds of measure that each further key goes with. */
const COMPANIONS: Record<'times' | 'confidence' | 'of', readonly Kind[]> = {
  times: ['sum', 'value-at-risk', 'expected-shortfall'],
  confidence: ['value-at-risk', 'expected-shortfall'],
  of: ['post-processor'],
};
const MAX_CONFIDENCE_PLACES = 9;

export function buildMeasures(
  store: Store,
  written: Readonly<Record<string, MeasureDescription>>,
  faults: ModelFaults,
): Map<string, Measure> {
  const measures = new Map<string, Measure>();
  for (const [name, description] of Object.entries(written)) {
    const measure = buildMeasure(store, name, description, faults.at(name));
    // A stand-in for a faulty measure keeps those that read it from being reported too.
    measures.set(name, { ...(measure ?? { name, kind: 'count' }), formatter: description.formatter });
  }
  if (measures.has(COUNT_MEASURE)) faults.at(COUNT_MEASURE).add('Every cube has this measure already.');
  measures.set(COUNT_MEASURE, { name: COUNT_MEASURE, kind: 'count' });
  for (const name of measures.keys()) faults.at(name).attempt(() => withInputs(measures, [name]));
  return measures;
}

export function formulaMeasure(name: string, text: string): Measure & { kind: 'formula' } {
  const formula = parseFormula(text);
  return { name, kind: 'formula', text, formula, of: measuresIn(formula) };
}

/** The named measures and all that they read, each after its inputs. An unknown name or a circle is refused. */
export function withInputs(measures: ReadonlyMap<string, Measure>, names: readonly string[]): Measure[] {
  const ordered = new Set<Measure>();
  const visit = (name: string, trail: readonly string[]): void => {
    const measure = resolveMeasure(measures, name);
    if (ordered.has(measure)) return;
    if (trail.includes(name)) {
      throw new InvalidProblem({
        reason: `Measures read one another in a circle: ${[...trail, name].join(', ')}.`,
        action: 'Compute one of them from other measures.',
      });
    }
    if ('of' in measure) for (const input of measure.of) visit(input, [...trail, name]);
    ordered.add(measure);
  };
  for (const name of names) visit(name, []);
  return [...ordered];
}

/** Refuses an unknown measure, naming the nearest one. */
export function resolveMeasure(measures: ReadonlyMap<string, Measure>, name: string): Measure {
  const measure = measures.get(name);
  if (measure) return measure;
  throw new InvalidProblem({
    reason: `There is no measure "${name}".${suggestNearest(name, measures.keys())}`,
    action: `Use one of: ${[...measures.keys()].join(', ')}.`,
  });
}

function buildMeasure(
  store: Store,
  name: string,
  written: MeasureDescription,
  faults: ModelFaults,
): Measure | undefined {
  const [key, ...others] = (Object.keys(KINDS) as (keyof typeof KINDS)[]).filter((each) => written[each]);
  if (!key || others.length > 0)
    return faults.add(`A measure needs exactly one of ${Object.values(KINDS).join(', ')}.`);
  const [kind, subject] = [KINDS[key], written[key] ?? ''];
  for (const [companion, kinds] of Object.entries(COMPANIONS)) {
    if (written[companion as keyof typeof COMPANIONS] !== undefined && !kinds.includes(kind))
      faults.add(`"${companion}" goes with ${kinds.join(' or ')}, not with ${kind}.`);
  }
  if (kind === 'formula') return faults.attempt(() => formulaMeasure(name, subject));
  if (kind === 'post-processor') return { name, kind, key: subject, of: written.of ?? [] };

  const field = fieldFor(kind, store, subject, faults);
  const times = written.times === undefined ? undefined : fieldFor('times', store, written.times, faults);
  if (!field) return undefined;
  if (kind === 'sum') return { name, kind, field, times };
  if (kind !== 'value-at-risk' && kind !== 'expected-shortfall') return { name, kind, field };
  const confidence = readConfidence(written.confidence, faults);
  return confidence === undefined ? undefined : { name, kind, field, times, confidence };
}

function fieldFor(use: Kind | 'times', store: Store, name: string, faults: ModelFaults): Field | undefined {
  const field = reachField(store, name, faults);
  if (!field) return undefined;
  const { kind } = field.type;
  if (use === 'value-at-risk' || use === 'expected-shortfall')
    return kind === 'vector'
      ? field
      : faults.add(`${use} needs a vector, and "${name}" is of the type ${kind}.`);
  const fits = use === 'distinct-count' ? kind !== 'vector' : isNumeric(field.type);
  return fits ? field : faults.add(`${use} cannot read "${name}", which is of the type ${kind}.`);
}

function readConfidence(written: string | undefined, faults: ModelFaults): string | undefined {
  const confidence = new Decimal(parseAmount(written) ?? 0);
  if (confidence.gt(0) && confidence.lt(1) && confidence.decimalPlaces() <= MAX_CONFIDENCE_PLACES)
    return confidence.toFixed();
  return faults.add('"confidence" must be a fraction between 0 and 1, such as 0.99.');
}
