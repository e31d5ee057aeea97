import { Decimal } from 'countersign/platform/internal';
import { type BinaryOperator, type Expression, ExpressionError, type Template } from './syntax.js';

/** It bounds the depth of the tree too, so that neither reading nor evaluating can overflow the stack. */
const MAX_WORDS = 500;
const WORD =
  /\s*((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,2})?|[\p{L}_$][\p{L}\d_$]*|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|&&|\|\||[=!<>]=|[-+*/%<>!?:.,()[\]}])/suy;
const NAME = /^[\p{L}_$]/u;
const SPELT_OUT = new Map(
  Object.entries({
    or: '||',
    and: '&&',
    not: '!',
    eq: '==',
    ne: '!=',
    lt: '<',
    gt: '>',
    le: '<=',
    ge: '>=',
    div: '/',
    mod: '%',
  }),
);
const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null }));
/** From the loosest binding to the tightest. */
const PRECEDENCE: readonly (readonly BinaryOperator[])[] = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '>', '<=', '>='],
  ['+', '-'],
  ['*', '/', '%'],
];

/** Reads text with JUEL expressions, `${…}` or `#{…}`. A backslash before either keeps it as text. */
export function parseTemplate(source: string): Template {
  const parts: (string | Expression)[] = [];
  const opening = /\\?[$#]\{/g;
  let position = 0;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    parts.push(source.slice(position, match.index));
    if (match[0].startsWith('\\')) {
      parts.push(match[0].slice(1));
    } else {
      const reader = new ExpressionReader(source, opening.lastIndex);
      parts.push(reader.readToBrace());
      opening.lastIndex = reader.position;
    }
    position = opening.lastIndex;
  }
  return [...parts, source.slice(position)].filter((part) => part !== '');
}

class ExpressionReader {
  private word = '';
  private count = 0;

  constructor(
    private readonly source: string,
    public position: number,
  ) {
    this.advance();
  }

  readToBrace(): Expression {
    const expression = this.choice();
    if (this.word !== '}') throw this.unexpected('an operator or "}"');
    return expression;
  }

  private choice(): Expression {
    const test = this.binary(0);
    if (!this.take('?')) return test;
    const yes = this.choice();
    this.expect(':');
    return { kind: 'choice', test, yes, no: this.choice() };
  }

  private binary(level: number): Expression {
    const operators = PRECEDENCE[level];
    if (!operators) return this.unary();
    let left = this.binary(level + 1);
    for (;;) {
      const operator = operators.find((candidate) => this.take(candidate));
      if (!operator) return left;
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Expression {
    const operator = (['-', '!', 'empty'] as const).find((candidate) => this.take(candidate));
    return operator ? { kind: 'unary', operator, of: this.unary() } : this.access();
  }

  private access(): Expression {
    let of = this.primary();
    for (;;) {
      if (this.take('[')) {
        of = { kind: 'property', of, key: this.choice() };
        this.expect(']');
      } else if (this.take('.')) {
        const name = this.name();
        of = this.take('(')
          ? { kind: 'call', of, method: name, values: this.values() }
          : { kind: 'property', of, key: { kind: 'literal', value: name } };
      } else {
        return of;
      }
    }
  }

  private values(): Expression[] {
    const values: Expression[] = [];
    while (!this.take(')')) {
      if (values.length > 0) this.expect(',');
      values.push(this.choice());
    }
    return values;
  }

  private primary(): Expression {
    if (this.take('(')) {
      const inner = this.choice();
      this.expect(')');
      return inner;
    }
    const value = literalOf(this.word);
    if (value === undefined) return { kind: 'variable', name: this.name() };
    this.advance();
    return { kind: 'literal', value };
  }

  private name(): string {
    const name = this.word;
    if (!NAME.test(name) || SPELT_OUT.has(name)) throw this.unexpected('a name or a value');
    this.advance();
    return name;
  }

  private take(symbol: string): boolean {
    const isNext = (SPELT_OUT.get(this.word) ?? this.word) === symbol;
    if (isNext) this.advance();
    return isNext;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  private advance(): void {
    if (++this.count > MAX_WORDS)
      throw new ExpressionError(`An expression may have ${MAX_WORDS} words and signs.`);
    WORD.lastIndex = this.position;
    const word = WORD.exec(this.source)?.[1];
    if (word === undefined) {
      const rest = this.source.slice(this.position, this.position + 20).trim();
      throw new ExpressionError(
        rest ? `An expression cannot be read from "${rest}".` : 'An expression lacks its "}".',
      );
    }
    this.word = word;
    this.position = WORD.lastIndex;
  }

  private unexpected(expected: string): ExpressionError {
    return new ExpressionError(`An expression has "${this.word}" where ${expected} belongs.`);
  }
}

function literalOf(word: string): string | boolean | Decimal | null | undefined {
  if (/^\.?\d/.test(word)) return new Decimal(word);
  if (/^['"]/.test(word)) return word.slice(1, -1).replace(/\\(['"\\])/g, '$1');
  return CONSTANTS.get(word);
}
