import { Injectable } from '@nestjs/common';
import { type BusinessDate, Clock, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { TreePlace } from '../trees/live-trees.js';
import type { NewParent } from '../trees/tree.js';

export interface Branch {
  readonly id: string;
  readonly server: string;
  readonly name: string;
  readonly owner: string;
  readonly ownerIdentity: string;
  readonly changedAt: Date;
}

export interface StoredMove extends NewParent {
  readonly store: string;
  readonly asOfDate: BusinessDate | null;
}

const COLUMNS = 'id, server, name, owner, owner_identity AS "ownerIdentity", changed_at AS "changedAt"';

/** A branch holds new parents and nothing else, so it follows every other change to the live tree. */
@Injectable()
export class BranchRecords {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** Changes to branches are rare and short, so they take turns. */
  lock(): Promise<void> {
    return this.unit.lock('what-if-branches');
  }

  async find(server: string, name: string): Promise<Branch | undefined> {
    const sql = `SELECT ${COLUMNS} FROM what_if_branch WHERE server = $1 AND name = $2`;
    return (await this.unit.query<Branch>(sql, [server, name]))[0];
  }

  /** Oldest first: all those of the `open` servers, and the caller's own on the others. */
  list(
    servers: { all: readonly string[]; open: readonly string[] },
    caller: Caller,
    after: string | undefined,
    count: number,
  ): Promise<Branch[]> {
    return this.unit.query(
      `SELECT ${COLUMNS} FROM what_if_branch
       WHERE server = ANY($1) AND (server = ANY($2) OR owner_identity = $3) AND id > $4 ORDER BY id LIMIT $5`,
      [servers.all, servers.open, caller.identity, after ?? 0, count],
    );
  }

  async countOwnedBy({ identity }: Caller): Promise<number> {
    return (await this.unit.query('SELECT 1 FROM what_if_branch WHERE owner_identity = $1', [identity]))
      .length;
  }

  moves(branch: Branch): Promise<StoredMove[]> {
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
    const [branch] = await this.unit.query<{ id: string }>(
      `INSERT INTO what_if_branch (server, name, owner, owner_identity, changed_at) VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT (server, name) DO UPDATE SET changed_at = $5 RETURNING id`,
      [store.server, name, caller.name, caller.identity, this.clock.now()],
    );
    const place = [branch?.id, store.name, asOfDate];
    await this.unit.query(
      'DELETE FROM what_if_move WHERE branch_id = $1 AND store = $2 AND as_of_date IS NOT DISTINCT FROM $3',
      place,
    );
    await this.unit.query(
      `INSERT INTO what_if_move (branch_id, store, as_of_date, node, parent)
       SELECT $1, $2, $3, * FROM unnest($4::text[], $5::text[])`,
      [...place, moves.map((move) => move.name), moves.map((move) => move.parent)],
    );
  }

  async remove({ id }: Branch): Promise<void> {
    await this.unit.query('DELETE FROM what_if_branch WHERE id = $1', [id]);
  }
}

export function movesIn(moves: readonly StoredMove[], { store, asOfDate }: TreePlace): StoredMove[] {
  return moves.filter((move) => move.store === store.name && move.asOfDate === asOfDate);
}
