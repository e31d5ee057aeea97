import type { Cells, Cube, Hierarchy, Scope } from 'countersign/cube/internal';

export interface MemberRow {
  /** From the top level down. */
  readonly path: readonly string[];
  readonly captions: readonly string[];
  readonly properties: Readonly<Record<string, string | null>>;
}

/** Facts that satisfy the scope, and at least one scope of each union. */
export interface FactCondition {
  readonly scope: Scope;
  readonly anyOf: readonly (readonly Scope[])[];
}

/** All that the evaluator needs of a cube, on one state of its facts and within the caller's restrictions. */
export interface MdxFacts {
  readonly cube: Cube;
  readonly measures: readonly string[];
  /** The members at a depth, counted from 1, in order: all of them, or those that have one of the names. */
  members(hierarchy: Hierarchy, depth: number, names?: readonly string[]): Promise<readonly MemberRow[]>;
  /** Of a slicing hierarchy. There is none while the cube has no facts. */
  defaultMember(hierarchy: Hierarchy): Promise<string | undefined>;
  cells(levels: readonly string[], measures: readonly string[], condition: FactCondition): Promise<Cells>;
}
