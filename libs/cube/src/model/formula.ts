import { Decimal, InvalidProblem, suggestNearest } from 'countersign/platform/internal';

const FUNCTIONS = ['abs', 'min', 'max'] as const;
const MAX_LENGTH = 4000;
const MAX_DEPTH = 50;
/** The places that a quotient keeps. */
const QUOTIENT_PLACES = 12;

type Operator = '+' | '-' | '*' | '/' | 'negate' | (typeof FUNCTIONS)[number];

export type Formula =
  | { readonly number: string }
  | { readonly measure: string }
  | { readonly operator: Operator; readonly operands: readonly Formula[] };

/** Reads arithmetic over measures, such as `abs([A] - [B]) / 2`. Within a name, `]]` stands for `]`. */
export function parseFormula(text: string): Formula {
  return new FormulaReader(text).whole();
}

/** The measures that a formula reads, each once. */
export function measuresIn(formula: Formula): string[] {
  if ('measure' in formula) return [formula.measure];
  return 'operands' in formula ? [...new Set(formula.operands.flatMap(measuresIn))] : [];
}

/** An empty operand adds nothing and is no candidate for `min` or `max`. It makes a product or a quotient empty. */
export function evaluateFormula(
  formula: Formula,
  valueOf: (measure: string) => string | null,
): Decimal | null {
  if ('number' in formula) return new Decimal(formula.number);
  if ('measure' in formula) {
    const value = valueOf(formula.measure);
    return value === null ? null : new Decimal(value);
  }
  const operands = formula.operands.map((operand) => evaluateFormula(operand, valueOf));
  return applyOperator(formula.operator, operands);
}

function applyOperator(operator: Operator, operands: (Decimal | null)[]): Decimal | null {
  const present = operands.filter((operand) => operand !== null);
  if (present.length === 0) return null;
  const [left, right] = operands;
  switch (operator) {
    case '+':
      return Decimal.sum(...present);
    case '-':
      return (left ?? new Decimal(0)).minus(right ?? 0);
    case '*':
      return left && right ? left.times(right) : null;
    case '/':
      return left && right ? divide(left, right) : null;
    case 'negate':
      return left?.negated() ?? null;
    case 'abs':
      return left?.abs() ?? null;
    default:
      return Decimal[operator](...present);
  }
}

/** A quotient, or nothing for a division by zero. */
export function divide(dividend: Decimal, divisor: Decimal): Decimal | null {
  return divisor.isZero() ? null : dividend.dividedBy(divisor);
}

/** A computed value as text. It is rounded once, here, so that `[A] / 3 * 3` is `[A]`. */
export function printComputed(value: Decimal): string {
  return value.toDecimalPlaces(QUOTIENT_PLACES).toFixed();
}

class FormulaReader {
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  whole(): Formula {
    if (this.text.length > MAX_LENGTH) this.refuse(`It is longer than ${MAX_LENGTH} characters.`);
    const formula = this.sum();
    if (this.take(/$/y) === undefined) this.refuse('An operator or the end was expected.');
    return formula;
  }

  private sum(): Formula {
    return this.chain(/[+-]/y, () => this.chain(/[*/]/y, () => this.factor()));
  }

  private chain(operators: RegExp, operand: () => Formula): Formula {
    let formula = operand();
    for (let operator = this.take(operators); operator; operator = this.take(operators))
      formula = { operator: operator as Operator, operands: [formula, operand()] };
    return formula;
  }

  private factor(): Formula {
    if (++this.depth > MAX_DEPTH) this.refuse(`It is nested more than ${MAX_DEPTH} deep.`);
    const formula = this.take(/-/y)
      ? { operator: 'negate' as const, operands: [this.factor()] }
      : this.atom();
    this.depth--;
    return formula;
  }

  private atom(): Formula {
    const number = this.take(/(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?/iy);
    if (number) return { number };
    this.take(/\[Measures\]\.(?=\[)/iy);
    const measure = this.take(/\[([^\]]|\]\])+\]/y);
    if (measure) return { measure: measure.slice(1, -1).replaceAll(']]', ']') };
    const word = this.take(/[a-z_]\w*/iy);
    if (word) return this.call(word);
    this.expect(/\(/y, 'A number, a [measure], a function or "("');
    const inner = this.sum();
    this.expect(/\)/y, '")"');
    return inner;
  }

  private call(word: string): Formula {
    const operator = FUNCTIONS.find((known) => known === word.toLowerCase());
    if (!operator) {
      this.at -= word.length;
      this.refuse(`There is no function "${word}".${suggestNearest(word, FUNCTIONS)}`);
    }
    this.expect(/\(/y, '"("');
    const operands = [this.sum()];
    while (operator !== 'abs' && this.take(/,/y)) operands.push(this.sum());
    this.expect(/\)/y, '")"');
    return { operator, operands };
  }

  private take(token: RegExp): string | undefined {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
    token.lastIndex = this.at;
    const found = token.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private expect(token: RegExp, expected: string): void {
    if (!this.take(token)) this.refuse(`${expected} was expected.`);
  }

  private refuse(cause: string): never {
    throw new InvalidProblem({
      fieldName: 'formula',
      reason: `The formula cannot be read at character ${this.at + 1}. ${cause}`,
      action: 'Write measures in brackets, joined by + - * /, abs, min and max, such as abs([A] - [B]).',
    });
  }
}
