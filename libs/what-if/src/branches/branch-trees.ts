import { Injectable } from '@nestjs/common';
import { Catalogue, type FactBranch, FactBranches, type FactValues } from 'countersign/cube/internal';
import {
  type BusinessDate,
  ConflictProblem,
  groupBy,
  NotAllowedProblem,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { isTreeStore, LiveTrees, type TreePlace } from '../trees/live-trees.js';
import { TreeAccess } from '../trees/tree-access.js';
import { applicable, findCycle, type NewParent, printCycle, type Tree, withMoves } from '../trees/tree.js';
import { BranchRecords, movesIn, type StoredMove } from './branch-records.js';
import { Branches } from './branches.js';

/** Lays a branch's moves over the live trees as they are now. */
@Injectable()
export class BranchTrees extends FactBranches {
  constructor(
    private readonly branches: Branches,
    private readonly records: BranchRecords,
    private readonly trees: LiveTrees,
    private readonly access: TreeAccess,
    private readonly catalogue: Catalogue,
  ) {
    super();
  }

  async open(server: string, branch: string, caller: Caller): Promise<FactBranch> {
    const rows = new Map<string, FactValues[]>();
    const all = await this.movesOf(server, branch, caller);
    for (const moves of groupBy(all, ({ store, asOfDate }) => `${asOfDate} ${store}`).values()) {
      const place = this.placeOf(server, moves[0] as StoredMove);
      const live = await this.trees.read(place);
      this.checkedTree(place, live, moves, caller);
      const moved = applicable(live, moves).map((move) => rowOf(place, live, move));
      rows.set(place.store.name, (rows.get(place.store.name) ?? []).concat(moved));
    }
    return rows;
  }

  /** One tree, live or on a branch, as far as the caller may see it. */
  async read(
    request: { server: string; store: string; asOfDate?: BusinessDate; branch?: string },
    caller: Caller,
  ): Promise<{ place: TreePlace; tree: Tree }> {
    const place = await this.trees.locate(request);
    const live = await this.trees.read(place);
    const moves =
      request.branch === undefined ? [] : await this.movesOf(request.server, request.branch, caller);
    const tree = this.checkedTree(place, live, movesIn(moves, place), caller);
    return { place, tree: this.access.of(caller, place.store, live).visiblePart(tree) };
  }

  private async movesOf(server: string, branch: string, caller: Caller): Promise<StoredMove[]> {
    return this.records.moves(await this.branches.get(server, branch, caller));
  }

  /** A load since the moves may have made a cycle of them, or taken a node out of the caller's restrictions. */
  private checkedTree({ store }: TreePlace, live: Tree, moves: readonly NewParent[], caller: Caller): Tree {
    const access = this.access.of(caller, store, live);
    if (!applicable(live, moves).every((move) => access.mayMove(move)))
      throw new NotAllowedProblem(
        'The branch moves a node that is now outside your restrictions. Delete it.',
      );
    const tree = withMoves(live, moves);
    const cycle = findCycle(tree);
    if (!cycle) return tree;
    throw new ConflictProblem(
      `${store.name} has changed, and the branch now makes a cycle in it: ${printCycle(cycle)}. Move one of those nodes, or delete the branch.`,
    );
  }

  private placeOf(server: string, { store: name, asOfDate }: StoredMove): TreePlace {
    const store = this.catalogue.findStore(server, name);
    if (isTreeStore(store) && (store.asOfField === undefined) === (asOfDate === null))
      return { store, asOfDate };
    throw new ConflictProblem(
      `The branch moves nodes of ${name}, which the model no longer has in that form. Delete it.`,
    );
  }
}

function rowOf({ store, asOfDate }: TreePlace, live: Tree, { name, parent }: NewParent): FactValues {
  return {
    ...live.get(name)?.row,
    ...(store.asOfField !== undefined && { [store.asOfField]: asOfDate }),
    [store.parentChild.child]: name,
    [store.parentChild.parent]: parent,
  };
}
