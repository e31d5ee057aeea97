import {
  Decimal,
  InvalidProblem,
  isBusinessDate,
  parseAmount,
  suggestNearest,
  type ValidationError,
} from 'countersign/platform/internal';

export const INPUT_TYPES = ['decimal', 'integer', 'date', 'boolean', 'string'] as const;
export type InputType = (typeof INPUT_TYPES)[number];

/** One input that a kind of adjustment expects. */
export interface ExpectedInput {
  readonly name: string;
  readonly type: InputType;
  readonly optional?: boolean;
  readonly description?: string;
}

/** Plain JSON, as the ledger keeps it: decimals and dates are text. */
export type ParsedInputs = Readonly<Record<string, string | number | boolean>>;

/** Matches a request's inputs to those expected, and refuses what does not fit. */
export type InputParser = (
  given: Readonly<Record<string, unknown>>,
  expected: readonly ExpectedInput[],
) => ParsedInputs;

/** Turns parsed inputs into the one value that the steps are given. */
export type InputConverter<Input> = (inputs: ParsedInputs, expected: readonly ExpectedInput[]) => Input;

const MAX_TEXT_LENGTH = 4000;

const READERS: Record<InputType, { form: string; read(value: unknown): ParsedInputs[string] | undefined }> = {
  decimal: { form: 'a decimal number such as "1250.75"', read: parseAmount },
  integer: {
    form: 'a whole number',
    read: (value) => (/^-?\d{1,15}$/.test(parseAmount(value) ?? '') ? Number(value) : undefined),
  },
  date: {
    form: 'a date that exists, written as YYYY-MM-DD',
    read: (value) => (isBusinessDate(value) ? value : undefined),
  },
  boolean: { form: 'true or false', read: (value) => (typeof value === 'boolean' ? value : undefined) },
  string: {
    form: `text of at most ${MAX_TEXT_LENGTH} characters`,
    read: (value) => (typeof value === 'string' && value.length <= MAX_TEXT_LENGTH ? value : undefined),
  },
};

/** Reads each input by its type. A missing or unknown input is refused. */
export function parseInput(): InputParser {
  return (given, expected) => {
    const faults = unknownInputs(given, expected);
    const inputs: Record<string, ParsedInputs[string]> = {};
    for (const { name, type, optional } of expected) {
      const value = Object.hasOwn(given, name) ? (given[name] ?? undefined) : undefined;
      if (value === undefined && optional) continue;
      const parsed = READERS[type].read(value);
      const demand = value === undefined ? 'is required:' : 'must be';
      if (parsed === undefined)
        faults.push(inputFault(name, `input.${name} ${demand} ${READERS[type].form}.`));
      else inputs[name] = parsed;
    }
    if (faults.length > 0) throw new InvalidProblem(faults);
    return inputs;
  };
}

/** Gives the steps the first expected input, as a decimal. */
export function scalarInputConverter(): InputConverter<Decimal> {
  return (inputs, [first]) => new Decimal(String(inputs[first?.name ?? 'value']));
}

export function inputFault(name: string, reason: string, action = `Correct input.${name}.`): ValidationError {
  return { fieldName: `input.${name}`, reason, action };
}

export function locationFault(reason: string, action: string): InvalidProblem {
  return new InvalidProblem({ fieldName: 'location', reason, action });
}

function unknownInputs(given: object, expected: readonly ExpectedInput[]): ValidationError[] {
  const names = expected.map(({ name }) => name);
  return Object.keys(given)
    .filter((name) => !names.includes(name))
    .map((name) =>
      inputFault(
        name,
        `This type of adjustment has no input "${name}".${suggestNearest(name, names)}`,
        `Its inputs are: ${names.join(', ') || '(none)'}.`,
      ),
    );
}
