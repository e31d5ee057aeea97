import { type Cube, type Field, findField } from 'countersign/cube/internal';
import { suggestNearest } from 'countersign/platform/internal';
import type { FactCondition } from '../facts/mdx-facts.js';
import { TupleFilter } from '../evaluation/tuple-filter.js';
import { checkAggregable } from '../functions/value-functions.js';
import { sameName } from '../members/cube-names.js';
import { MEASURES } from '../members/member-tree.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import type { Expression, Name } from '../syntax/syntax-tree.js';
import type { Layout } from './lay-out.js';

const WRAPPERS = /^(membervalue|caption|key|name)$/i;

/** The facts behind all the cells of a select. */
export function factsBehind({ evaluator, axes }: Layout): FactCondition {
  let position = evaluator.origin;
  const calculated = position.members.find(
    ({ definition, tree }) => definition && tree.hierarchy,
  )?.definition;
  if (calculated)
    throw new MdxProblem('A calculated member has no facts to drill through to.', calculated.name.at);
  for (const { set: node, tuples } of axes) {
    const measures = tuples.trees.find(({ hierarchy }) => !hierarchy);
    const { set } = measures ? new TupleFilter(tuples).without(measures) : new TupleFilter(tuples);
    position = position.over(checkAggregable(set, node));
  }
  return evaluator.scope.cells.conditionAt({ ...position, members: position.members.slice(1) });
}

/** The fields that `RETURN` names, each once, or else the store's own. */
export function returnedFields(cube: Cube, columns: readonly Expression[]): Field[] {
  if (columns.length === 0) return [...cube.store.fields];
  return [...new Set(columns.map((column) => fieldNamed(cube, nameIn(column))))];
}

function nameIn(node: Expression): Name {
  const inner =
    node.kind === 'call' && WRAPPERS.test(node.name) && node.args.length === 1 ? node.args[0] : node;
  if (inner?.kind === 'name') return inner;
  throw new MdxProblem(
    'RETURN takes fields, levels and measures, alone or in MemberValue or Caption.',
    node.at,
  );
}

function fieldNamed(cube: Cube, { parts, at }: Name): Field {
  const last = parts.at(-1) ?? '';
  const measure = [...cube.measures.values()].find(({ name }) => sameName(last, name));
  const level = cube.levels.find(({ dimension, hierarchy, caption }) =>
    parts.toReversed().every((part, index) => sameName([caption, hierarchy, dimension][index], part)),
  );
  const measured = measure && 'field' in measure ? measure.field : undefined;
  const stored =
    findField(cube.store, parts.join('.')) ??
    cube.store.reachable.find(({ name }) => sameName(parts.join('.'), name));
  const field = sameName(parts[0], MEASURES) ? measured : (stored ?? level?.field ?? measured);
  if (field) return field;
  const hint = suggestNearest(
    last,
    cube.store.reachable.map(({ name }) => name),
  );
  throw new MdxProblem(`"${parts.join('.')}" is no field, level or measure over a field.${hint}`, at);
}
