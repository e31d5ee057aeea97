import { suggestNearest } from 'countersign/platform/internal';
import type { Work } from '../facts/work.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import { type Definition, type Name, quoteName } from '../syntax/syntax-tree.js';
import { type LevelValue, MEASURES, type MemberTree } from './member-tree.js';
import { ALL_MEMBER, Member } from './member.js';

const ALL_LEVEL = 'ALL';
const MOST_CANDIDATES_SHOWN = 5;

export function sameName(one: string | undefined, other: string): boolean {
  return one?.toLowerCase() === other.toLowerCase();
}

/** Finds the hierarchy, level or member that a dotted name stands for. */
export class CubeNames {
  constructor(private readonly trees: readonly MemberTree[]) {}

  /** Adds a calculated member at the top of its hierarchy. */
  define(definition: Definition): Member {
    const { name } = definition;
    const [tree, rest] = this.split(name);
    const [own, ...surplus] = belowRoot(rest);
    if (own === undefined || surplus.length > 0) {
      throw new MdxProblem('A calculated member is named [Dimension].[Hierarchy].[Name].', name.at);
    }
    if (tree.calculated.some((member) => sameName(member.name, own))) {
      throw new MdxProblem(`${quoteName(own)} is defined twice.`, name.at);
    }
    const member = new Member(tree, own, tree.root, definition);
    tree.calculated.push(member);
    return member;
  }

  *resolve(name: Name): Work<MemberTree | LevelValue | Member> {
    const [tree, rest] = this.split(name);
    const [first, second] = rest;
    if (first === undefined) return tree;
    const calculated = findCalculated(tree, belowRoot(rest));
    if (calculated) return calculated;

    if (!tree.isSlicing && (sameName(first, ALL_LEVEL) || sameName(first, ALL_MEMBER))) {
      if (second === undefined && sameName(first, ALL_LEVEL)) return { kind: 'level', tree, depth: 0 };
      return yield* descend(tree.root, belowRoot(rest), name);
    }
    const depth = tree.hierarchy ? tree.levelNames.findIndex((level) => sameName(level, first)) + 1 : 0;
    if (depth === 0) {
      const everyDepth = tree.levelNames.map((_level, at) => at + 1);
      return yield* descend(yield* onlyMember(tree, everyDepth, first, name), rest.slice(1), name);
    }
    if (second === undefined) return { kind: 'level', tree, depth };
    return yield* descend(yield* onlyMember(tree, [depth], second, name), rest.slice(2), name);
  }

  /** The hierarchy, and the parts of the name that follow it. */
  private split({ parts, at }: Name): [MemberTree, readonly string[]] {
    const [first = '', second] = parts;
    const inDimension = this.trees.filter(({ dimension }) => sameName(first, dimension));
    const named = inDimension.find(({ name }) => sameName(second, name));
    if (named) return [named, parts.slice(2)];
    const candidates =
      inDimension.length > 0 ? inDimension : this.trees.filter(({ name }) => sameName(first, name));
    const [only] = candidates;
    if (only && candidates.length === 1) return [only, parts.slice(1)];
    if (only) {
      const names = candidates.map(({ dimension, name }) => `${quoteName(dimension)}.${quoteName(name)}`);
      const hint = suggestNearest(
        second ?? first,
        candidates.map(({ name }) => name),
      );
      throw new MdxProblem(`Name one of the hierarchies ${names.join(', ')}.${hint}`, at);
    }
    // A measure may stand without [Measures].
    const [measures] = this.trees;
    const isMeasure = (member: Member): boolean => sameName(first, member.name);
    if (measures && [...measures.root.children.values(), ...measures.calculated].some(isMeasure)) {
      return [measures, parts];
    }
    const hint = suggestNearest(
      first,
      this.trees.map(({ dimension }) => dimension),
    );
    throw new MdxProblem(`The cube has no dimension ${quoteName(first)}.${hint}`, at);
  }
}

function belowRoot(parts: readonly string[]): readonly string[] {
  const skipped = sameName(parts[0], ALL_LEVEL) && parts.length > 1 ? 1 : 0;
  return parts.slice(sameName(parts[skipped], ALL_MEMBER) ? skipped + 1 : skipped);
}

function findCalculated(tree: MemberTree, parts: readonly string[]): Member | undefined {
  return parts.length === 1 ? tree.calculated.find(({ name }) => sameName(parts[0], name)) : undefined;
}

function* descend(start: Member, parts: readonly string[], name: Name): Work<Member> {
  let member = start;
  for (const part of parts) member = yield* onlyMember(member.tree, [member.depth + 1], part, name, member);
  return member;
}

/** The member of that name at the first of the depths that has any. */
function* onlyMember(
  tree: MemberTree,
  depths: number[],
  part: string,
  name: Name,
  parent?: Member,
): Work<Member> {
  let known: string[] = parent || !tree.hierarchy ? [] : tree.levelNames;
  for (const depth of depths.filter((each) => each <= tree.height)) {
    const found = yield* tree.find(depth, part, parent);
    if (found[0] && found.length === 1) return found[0];
    if (found.length > 1) {
      const paths = found
        .slice(0, MOST_CANDIDATES_SHOWN)
        .map((each) => each.path('name').map(quoteName).join('.'));
      throw new MdxProblem(
        `${quoteName(part)} is ambiguous. Give its path, such as ${paths.join(' or ')}.`,
        name.at,
      );
    }
    const peers = parent ? [...parent.children.values()] : yield* tree.level(depth);
    known = known.concat(peers.map((member) => member.name));
  }
  const lacks =
    tree.name === MEASURES ? 'There is no measure' : `${quoteName(tree.name)} has no level or member`;
  const orFunction =
    name.endsBare && part === name.parts.at(-1) ? `, and the function ${part} is not supported` : '';
  throw new MdxProblem(`${lacks} ${quoteName(part)}${orFunction}.${suggestNearest(part, known)}`, name.at);
}
