import type { Decimal } from 'countersign/platform/internal';

export type BinaryOperator =
  '||' | '&&' | '==' | '!=' | '<' | '>' | '<=' | '>=' | '+' | '-' | '*' | '/' | '%';

export type Expression =
  | { readonly kind: 'literal'; readonly value: string | boolean | Decimal | null }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'property'; readonly of: Expression; readonly key: Expression }
  | {
      readonly kind: 'call';
      readonly of: Expression;
      readonly method: string;
      readonly values: readonly Expression[];
    }
  | { readonly kind: 'unary'; readonly operator: '-' | '!' | 'empty'; readonly of: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression };

/** Text with `${…}` in it. */
export type Template = readonly (string | Expression)[];

/** An expression that cannot be read or evaluated. Whoever catches it adds the element. */
export class ExpressionError extends Error {}

/** The expression of a template that is nothing else, and so keeps the type of its value. */
export function soleExpression(template: Template): Expression | undefined {
  const [first] = template;
  return template.length === 1 && typeof first !== 'string' ? first : undefined;
}
