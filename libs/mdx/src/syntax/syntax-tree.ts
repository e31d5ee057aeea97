/** A place in the text of a query, counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface Literal {
  readonly kind: 'literal';
  readonly type: 'number' | 'string' | 'boolean' | 'null';
  readonly text: string;
  readonly at: Place;
}

export interface Name {
  readonly kind: 'name';
  readonly parts: readonly string[];
  /** The last part has no brackets, so it may have been meant as a function. */
  readonly endsBare: boolean;
  readonly at: Place;
}

/** A function such as `Filter`, an operator such as `+` or `{}`, or a property such as `.Members` of its first argument. */
export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Expression[];
  readonly at: Place;
}

export type Expression = Literal | Name | Call;

export interface Definition {
  readonly kind: 'member' | 'set';
  readonly name: Name;
  readonly formula: Expression;
  readonly properties?: readonly { readonly name: string; readonly value: Expression }[];
}

export interface Axis {
  readonly id: number;
  readonly nonEmpty: boolean;
  readonly set: Expression;
}

export interface Select {
  readonly axes: readonly Axis[];
  readonly from: Name | Select;
  readonly slicer?: Expression;
}

export interface Statement {
  readonly definitions: readonly Definition[];
  readonly select: Select;
  readonly drillthrough?: {
    readonly maxRows?: number;
    readonly firstRow: number;
    readonly columns: readonly Expression[];
  };
}

/** A cellset has no place for colours and fonts, so such properties of a calculated member are never evaluated. */
const EVALUATED_PROPERTIES = ['FORMAT_STRING', 'SOLVE_ORDER', 'CAPTION'];

/** The select and its subselects, outermost first. */
export function selectsOf({ select }: Statement): Select[] {
  const selects = [select];
  for (let from = select.from; 'axes' in from; from = from.from) selects.push(from);
  return selects;
}

export function cubeNameOf(statement: Statement): Name {
  return selectsOf(statement).at(-1)?.from as Name;
}

/** Every expression that evaluation can reach, outermost only. */
export function expressionsOf(statement: Statement): Expression[] {
  return [
    ...statement.definitions.flatMap(({ formula, properties = [] }) => [
      formula,
      ...properties.filter(({ name }) => EVALUATED_PROPERTIES.includes(name)).map(({ value }) => value),
    ]),
    ...selectsOf(statement).flatMap(({ axes, slicer }) =>
      [...axes.map(({ set }) => set), slicer ?? []].flat(),
    ),
  ];
}

/** Each node with its depth. It keeps its own stack, so it is safe on a tree whose depth is not checked yet. */
export function* walk(roots: readonly Expression[]): Generator<[Expression, number]> {
  const pending = roots.map((root): [Expression, number] => [root, 1]).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    const [node, depth] = next;
    if (node.kind === 'call')
      node.args.toReversed().forEach((argument) => pending.push([argument, depth + 1]));
  }
}

/** A name between brackets, as it must stand in a query. */
export function quoteName(name: string): string {
  return `[${name.replaceAll(']', ']]')}]`;
}
