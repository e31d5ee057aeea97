import type { Format } from 'countersign/cube/internal';
import { numberPattern } from 'countersign/files/internal';
import { Decimal, InvalidProblem } from 'countersign/platform/internal';
import type { Evaluator } from '../evaluation/evaluator.js';
import type { Position } from '../evaluation/position.js';
import type { Scalar, TupleSet } from '../evaluation/value.js';
import type { Work } from '../facts/work.js';
import { combinations } from '../functions/crossjoin.js';
import type { Member } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import { type Layout, propertyOf } from './lay-out.js';

export interface CellsetMember {
  readonly namePath: readonly string[];
  readonly captionPath: readonly string[];
}

export interface CellsetAxis {
  /** 0 is columns, 1 rows, and -1 the slicer. */
  readonly id: number;
  readonly hierarchies: readonly { readonly dimension: string; readonly hierarchy: string }[];
  readonly positions: readonly (readonly CellsetMember[])[];
}

export interface Cell {
  /** Column + row × columns, and so on through further axes. */
  readonly ordinal: number;
  readonly value: Decimal | string | boolean;
  readonly formattedValue: string;
}

/** Empty cells are left out. */
export interface Cellset {
  readonly cube: string;
  readonly axes: readonly CellsetAxis[];
  readonly cells: readonly Cell[];
  /** In the view `approved`, how many of the facts that it read no approved task holds. */
  readonly unsignedFacts?: number;
  /** The measures that were selected, even those that `NON EMPTY` then dropped. */
  readonly measures: readonly string[];
  /** The member at which each hierarchy stands if no axis has it. */
  readonly defaults: readonly {
    readonly dimension: string;
    readonly hierarchy: string;
    readonly namePath: readonly string[];
  }[];
}

const NAMED_FORMATS = new Map([
  ['standard', '#,##0.00'],
  ['fixed', '0.00'],
  ['percent', '0.00%'],
  ['scientific', '0.00E00'],
]);

/** `formats` are those of the cube's measures, by name. */
export function* fillCellset(
  cube: string,
  { evaluator, axes, slicer }: Layout,
  formats: ReadonlyMap<string, Format>,
): Work<Cellset> {
  const sets = axes.map(({ tuples }) => tuples);
  evaluator.checkSize(
    sets.reduce((size, { tuples }) => size * tuples.length, 1),
    'The axes span more cells',
  );
  const format = cellFormatter(evaluator, formats);
  const filled: { places: number[]; value: NonNullable<Scalar>; formattedValue: string }[] = [];
  for (const reversed of combinations(sets.map(({ tuples }) => [...tuples.keys()]).reverse())) {
    const places = reversed.toReversed();
    const position = evaluator.origin.at(places.flatMap((place, at) => sets[at]?.tuples[place] ?? []));
    const value = yield* evaluator.cell(position);
    if (value !== null) filled.push({ places, value, formattedValue: yield* format(value, position) });
  }

  const kept = axes.map(({ nonEmpty, tuples: set }, at) => {
    const used = new Set(nonEmpty ? filled.map(({ places }) => places[at]) : set.tuples.keys());
    return [...set.tuples.keys()].filter((place) => used.has(place));
  });
  const renumbered = kept.map((places) => new Map(places.map((place, number) => [place, number])));
  const ordinalOf = (places: number[]): number =>
    renumbered.reduceRight(
      (ordinal, numbers, at) => ordinal * numbers.size + (numbers.get(places[at] ?? 0) ?? 0),
      0,
    );
  const { members } = evaluator.origin;
  const withMeasures = sets.find(({ trees }) => trees.some(({ hierarchy }) => !hierarchy));
  const selected = (withMeasures?.tuples.flat() ?? members).filter(({ tree }) => !tree.hierarchy);
  return {
    cube,
    measures: [...new Set(selected.map(({ name }) => name))],
    defaults: members.map((member) => ({
      dimension: member.tree.dimension,
      hierarchy: member.tree.name,
      namePath: member.path('name'),
    })),
    axes: [
      ...axes.map(({ id, tuples }, at) => describeAxis(id, tuples, kept[at] ?? [])),
      ...(slicer.trees.length > 0 ? [describeAxis(-1, slicer, [...slicer.tuples.keys()])] : []),
    ],
    cells: filled.map(({ places, value, formattedValue }) => ({
      ordinal: ordinalOf(places),
      value,
      formattedValue,
    })),
  };
}

function describeAxis(id: number, { trees, tuples }: TupleSet, places: readonly number[]): CellsetAxis {
  const described = new Map<Member, CellsetMember>();
  const describe = (member: Member): CellsetMember => {
    const description = described.get(member) ?? {
      namePath: member.path('name'),
      captionPath: member.path('caption'),
    };
    described.set(member, description);
    return description;
  };
  return {
    id,
    hierarchies: trees.map(({ dimension, name }) => ({ dimension, hierarchy: name })),
    positions: places.map((place) => tuples[place]?.map(describe) ?? []),
  };
}

/** A `FORMAT_STRING` comes first, and then the measure's formatter. A calculated measure with neither shows every digit. */
function cellFormatter(
  evaluator: Evaluator,
  formats: ReadonlyMap<string, Format>,
): (value: NonNullable<Scalar>, position: Position) => Work<string> {
  const patterns = new Map<string, (value: Decimal) => string>();
  return function* (value, position) {
    if (!(value instanceof Decimal)) return String(value);
    const formatted = position.members.filter((member) => propertyOf(member, 'FORMAT_STRING'));
    const member = evaluator.scope.firstToSolve({ members: formatted });
    const node = member && propertyOf(member, 'FORMAT_STRING');
    const text = node && (yield* evaluator.scalar(node, position));
    if (!node || typeof text !== 'string' || text === '') {
      const [measure] = position.members;
      const format = measure && !measure.definition ? formats.get(measure.name) : undefined;
      return format?.(value.toFixed()) ?? value.toFixed();
    }
    try {
      const pattern = patterns.get(text) ?? numberPattern(NAMED_FORMATS.get(text.toLowerCase()) ?? text);
      patterns.set(text, pattern);
      return pattern(value);
    } catch (error) {
      throw error instanceof InvalidProblem ? new MdxProblem(error.message, node.at) : error;
    }
  };
}
