import { Injectable } from '@nestjs/common';
import { ConflictProblem, InvalidProblem, TooLargeProblem, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { LiveTreesService } from '../trees/live-trees.service.js';
import { type NodeAccess, TreeAccessService } from '../trees/tree-access.service.js';
import { type IgnoredNode, ParentChildNodeTreeFilter, type TreeDiff } from '../trees/tree-filter.js';
import { findCycle, type NewParent, printCycle, type Tree, withMoves } from '../trees/tree.js';
import { readTree } from '../trees/written-tree.js';
import { WhatIfSettings } from '../what-if-settings.js';
import type { BookMoveAnswer, BookMoveRequest } from './branch.dto.js';
import { BranchRepository, movesIn, type StoredMove } from './branch.repository.js';
import { BranchesService } from './branches.service.js';

const OUTSIDE = 'OUTSIDE_RESTRICTIONS';

/** Adds the moves of a changed tree to a branch, all or nothing. */
@Injectable()
export class BookMovesService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly repository: BranchRepository,
    private readonly branches: BranchesService,
    private readonly trees: LiveTreesService,
    private readonly access: TreeAccessService,
    private readonly filter: ParentChildNodeTreeFilter,
    private readonly settings: WhatIfSettings,
  ) {}

  async move(request: BookMoveRequest, caller: Caller): Promise<BookMoveAnswer> {
    const { server, branch: name } = request;
    const wanted = readTree(request.tree, this.settings);
    const place = await this.trees.locate(request);
    const live = await this.trees.read(place);
    const access = this.access.of(caller, place.store, live);
    return this.unit.run(async () => {
      await this.repository.lock();
      const stored = await this.ownMoves(server, name, caller);
      const earlier = movesIn(stored ?? [], place);
      if (earlier.some((move) => live.has(move.name) && live.has(move.parent) && !access.mayMove(move)))
        throw new ConflictProblem(
          'The branch moves a node that is now outside your restrictions. Delete it.',
        );
      const current = withMoves(live, earlier);
      const visible = access.visiblePart(current);
      const diff = await this.filter.filterNodesByDiff(wanted, visible);
      const { moved, ignored } = confine(diff, current, visible, access);
      refuseCycle(withMoves(current, moved));

      // A node that is moved back is no longer part of the branch, and follows the live tree again.
      const undone = new Set(moved.filter((move) => live.get(move.name)?.parent === move.parent));
      const latest = new Map([...earlier, ...moved].map((move) => [move.name, move]));
      await this.repository.save(
        name,
        place,
        [...latest.values()].filter((move) => !undone.has(move)),
        caller,
      );
      const made = moved.map((move) => ({ ...move, formerParent: current.get(move.name)?.parent ?? null }));
      const change = { store: place.store.name, asOfDate: place.asOfDate, moved: made };
      this.branches.record({ server, name }, stored ? 'UPDATED' : 'CREATED', [undefined, change], caller);
      return { asOfDate: place.asOfDate, moved: made, ignored };
    });
  }

  /** Nothing if the branch is new. */
  private async ownMoves(server: string, name: string, caller: Caller): Promise<StoredMove[] | undefined> {
    const branch = await this.repository.find(server, name);
    if (branch?.ownerIdentity === caller.identity) return this.repository.moves(branch);
    if (branch) throw new ConflictProblem(`The branch "${name}" is someone else's. Choose another name.`);
    const { maxBranches } = this.settings;
    if ((await this.repository.countOwnedBy(caller)) < maxBranches) return undefined;
    throw new TooLargeProblem(
      `One person may have ${maxBranches} branches. Delete some.`,
      'what-if.max-branches',
    );
  }
}

/** The filter is not told of hidden nodes and may be a customer's, so what it says is checked here. */
function confine(diff: TreeDiff, current: Tree, visible: Tree, access: NodeAccess): TreeDiff {
  const isHidden = (name: string | null): boolean => name !== null && current.has(name) && !visible.has(name);
  const ignored = diff.ignored.map((node): IgnoredNode => {
    const concernsHidden = isHidden(node.name) || (node.reason === 'UNKNOWN_PARENT' && isHidden(node.parent));
    return concernsHidden ? { ...node, reason: OUTSIDE } : node;
  });
  const obstacleTo = (move: NewParent): string | undefined => {
    if (!current.has(move.name)) return 'UNKNOWN_NODE';
    if (!current.has(move.parent)) return 'UNKNOWN_PARENT';
    return access.mayMove(move) ? undefined : OUTSIDE;
  };
  const moved: NewParent[] = [];
  for (const { name, parent } of diff.moved) {
    const reason = obstacleTo({ name, parent });
    if (reason === undefined) moved.push({ name, parent });
    else ignored.push({ name, parent, reason });
  }
  return { moved, ignored };
}

function refuseCycle(tree: Tree): void {
  const cycle = findCycle(tree);
  if (!cycle) return;
  throw new InvalidProblem({
    fieldName: 'tree',
    reason: `The moves would make a cycle: ${printCycle(cycle)}.`,
    action: 'Move no node under itself or under one of its own descendants.',
  });
}
