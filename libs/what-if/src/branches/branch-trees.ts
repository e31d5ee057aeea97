import { Injectable } from '@nestjs/common';
import { Catalogue, type FactBranch, FactBranches, type FactValues } from 'countersign/cube/internal';
import { ConflictProblem, groupBy, NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { isTreeStore, LiveTreesService, type TreePlace } from '../trees/live-trees.service.js';
import { TreeAccessService } from '../trees/tree-access.service.js';
import { applicable, findCycle, type NewParent, printCycle, type Tree, withMoves } from '../trees/tree.js';
import { writeTree } from '../trees/written-tree.js';
import { WhatIfSettings } from '../what-if-settings.js';
import type { TreeAnswer, TreeQuery } from './branch.dto.js';
import { movesIn, type StoredMove } from './branch.repository.js';
import { BranchesService } from './branches.service.js';

/** Lays a branch's moves over the live trees as they are now. */
@Injectable()
export class BranchTrees extends FactBranches {
  constructor(
    private readonly branches: BranchesService,
    private readonly trees: LiveTreesService,
    private readonly access: TreeAccessService,
    private readonly catalogue: Catalogue,
    private readonly settings: WhatIfSettings,
  ) {
    super();
  }

  async open(server: string, branch: string, caller: Caller): Promise<FactBranch> {
    const rows = new Map<string, FactValues[]>();
    const { moves: all } = await this.branches.get(server, branch, caller);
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
  async read(request: TreeQuery, caller: Caller): Promise<TreeAnswer> {
    const { server, branch } = request;
    const place = await this.trees.locate(request);
    const live = await this.trees.read(place);
    const moves = branch === undefined ? [] : (await this.branches.get(server, branch, caller)).moves;
    const tree = this.checkedTree(place, live, movesIn(moves, place), caller);
    const visible = this.access.of(caller, place.store, live).visiblePart(tree);
    return { asOfDate: place.asOfDate, roots: writeTree(visible, this.settings) };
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
