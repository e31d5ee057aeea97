import { Injectable } from '@nestjs/common';
import { type BusinessDate, Clock, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Any, MoreThan } from 'typeorm';
import type { TreePlace } from '../trees/live-trees.service.js';
import type { NewParent } from '../trees/tree.js';
import { BranchEntity } from './branch.entity.js';

export interface StoredMove extends NewParent {
  readonly store: string;
  readonly asOfDate: BusinessDate | null;
}

/** A branch holds new parents and nothing else, so it follows every other change to the live tree. */
@Injectable()
export class BranchRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** Changes to branches are rare and short, so one lock serves them all. */
  lock(): Promise<void> {
    return this.unit.lock('what-if-branches');
  }

  find(server: string, name: string): Promise<BranchEntity | null> {
    return this.unit.reader(BranchEntity).findOneBy({ server, name });
  }

  /** Oldest first: all those of the `open` servers, and the caller's own on the others. */
  list(
    { all, open }: { all: readonly string[]; open: readonly string[] },
    caller: Caller,
    after: string | undefined,
    take: number,
  ): Promise<BranchEntity[]> {
    const id = MoreThan(after ?? '0');
    const where = [
      { id, server: Any(open) },
      { id, server: Any(all), ownerIdentity: caller.identity },
    ];
    return this.unit.reader(BranchEntity).find({ where, order: { id: 'ASC' }, take });
  }

  countOwnedBy({ identity }: Caller): Promise<number> {
    return this.unit.reader(BranchEntity).countBy({ ownerIdentity: identity });
  }

  moves(branch: BranchEntity): Promise<StoredMove[]> {
    return this.unit.query(
      `SELECT store, as_of_date AS "asOfDate", node AS name, parent FROM what_if_move
       WHERE branch_id = $1 ORDER BY store, as_of_date, node`,
      [branch.id],
    );
  }

  /** Makes the branch if it is new, and replaces its moves in one tree. */
  async save(
    name: string,
    { store, asOfDate }: TreePlace,
    moves: readonly NewParent[],
    caller: Caller,
  ): Promise<void> {
    const [branch] = await this.unit.execute<{ id: string }>(
      `INSERT INTO what_if_branch (server, name, owner, owner_identity, changed_at) VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT (server, name) DO UPDATE SET changed_at = $5 RETURNING id`,
      [store.server, name, caller.name, caller.identity, this.clock.now()],
    );
    const place = [branch?.id, store.name, asOfDate];
    await this.unit.execute(
      'DELETE FROM what_if_move WHERE branch_id = $1 AND store = $2 AND as_of_date IS NOT DISTINCT FROM $3',
      place,
    );
    await this.unit.execute(
      `INSERT INTO what_if_move (branch_id, store, as_of_date, node, parent)
       SELECT $1, $2, $3, * FROM unnest($4::text[], $5::text[])`,
      [...place, moves.map((move) => move.name), moves.map((move) => move.parent)],
    );
  }

  async remove({ id }: BranchEntity): Promise<void> {
    await this.unit.writer(BranchEntity).delete({ id });
  }
}

export function movesIn(moves: readonly StoredMove[], { store, asOfDate }: TreePlace): StoredMove[] {
  return moves.filter((move) => move.store === store.name && move.asOfDate === asOfDate);
}
