import { COUNT_MEASURE } from 'countersign/cube/internal';
import { CubeNames, sameName } from '../members/cube-names.js';
import { MemberTree } from '../members/member-tree.js';
import type { Member } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import { type Expression, expressionsOf, type Name, type Statement, walk } from '../syntax/syntax-tree.js';
import { CellStore } from './cell-store.js';
import type { MdxFacts, MemberRow } from '../facts/mdx-facts.js';
import { Position } from './position.js';
import { waitFor, type Work } from '../facts/work.js';

/** What one query knows of its cube: hierarchies, definitions, default members and the cells read so far. */
export class QueryScope {
  readonly trees: readonly MemberTree[];
  readonly names: CubeNames;
  readonly cells: CellStore;
  readonly solveOrders = new Map<Member, number>();
  defaults = new Position([]);
  /** A calculated member in play may have a value where there are no facts. */
  hasValuesWithoutFacts = false;
  private readonly words: ReadonlySet<string>;

  constructor(
    readonly statement: Statement,
    private readonly facts: MdxFacts,
  ) {
    const parts = [...walk(expressionsOf(statement))].flatMap(([node]) =>
      node.kind === 'name' ? node.parts : [],
    );
    this.words = new Set(parts.map((part) => part.toLowerCase()));
    this.trees = this.plantTrees(parts);
    this.names = new CubeNames(this.trees);
    const likely = facts.measures.filter((name) => name === COUNT_MEASURE || this.mentions(name));
    this.cells = new CellStore(facts, likely);
  }

  mentions(name: string): boolean {
    return this.words.has(name.toLowerCase());
  }

  namedSet({ parts }: Name): Expression | undefined {
    const [only = ''] = parts;
    if (parts.length > 1) return undefined;
    return this.statement.definitions.find(
      ({ kind, name }) => kind === 'set' && sameName(name.parts[0], only),
    )?.formula;
  }

  /** Of the calculated members at a position, the one with the highest solve order. Measures win a tie. */
  firstToSolve({ members }: Pick<Position, 'members'>): Member | undefined {
    let first: Member | undefined;
    const order = (member: Member): number => this.solveOrders.get(member) ?? 0;
    for (const member of members) {
      if (member.definition && (!first || order(member) > order(first))) first = member;
    }
    return first;
  }

  *define(): Work<void> {
    yield* this.findDefaults();
    for (const definition of this.statement.definitions) {
      if (definition.kind === 'member') this.names.define(definition);
      else if (this.namedSet(definition.name) !== definition.formula) {
        throw new MdxProblem('A set needs a name of one part that no other set has.', definition.name.at);
      }
    }
  }

  /** If a subselect hides the default member of a slicing hierarchy, the first one that it shows takes its place. */
  *findDefaults(): Work<void> {
    const members: Member[] = [];
    for (const tree of this.trees) {
      const usual = this.defaults.members[tree.index] ?? (yield* this.usualDefault(tree));
      members.push(tree.shows(usual) ? usual : ((yield* tree.childrenOf(tree.root))[0] ?? usual));
    }
    this.defaults = new Position(members);
  }

  private *usualDefault(tree: MemberTree): Work<Member> {
    if (!tree.isSlicing) return tree.root;
    const name = tree.hierarchy ? yield* waitFor(this.facts.defaultMember(tree.hierarchy)) : COUNT_MEASURE;
    return (name === undefined ? undefined : (yield* tree.find(1, name))[0]) ?? tree.root;
  }

  private plantTrees(parts: readonly string[]): MemberTree[] {
    const { facts } = this;
    const measures = facts.measures.map((name) => ({ path: [name], captions: [name], properties: {} }));
    const names = [...new Set(parts)];
    const trees = facts.cube.dimensions
      .flatMap(({ hierarchies }) => hierarchies)
      .map((hierarchy, at) => {
        const list = async (depth: number, namedOnly: boolean): Promise<readonly MemberRow[]> => {
          if (!namedOnly) return facts.members(hierarchy, depth);
          const usual = hierarchy.slicing && depth === 1 ? await facts.defaultMember(hierarchy) : undefined;
          return facts.members(hierarchy, depth, usual === undefined ? names : [...names, usual]);
        };
        return new MemberTree(at + 1, hierarchy, list);
      });
    return [new MemberTree(0, undefined, () => Promise.resolve(measures)), ...trees];
  }
}
