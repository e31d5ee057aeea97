import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';

/** Finds the ids of the tasks that an outage bears on. */
@Injectable()
export class OutagesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** The recent ones are those that are open, and those of the latest date that has an approval. */
  async started(server: string, which: 'recent' | 'all'): Promise<string[]> {
    const tasks = await this.unit.query<{ id: string }>(
      `SELECT id FROM sign_off_task WHERE server = $1 AND freezes > 0 AND ($2 OR NOT approved AND NOT cancelled
         OR as_of_date = (SELECT max(as_of_date) FROM sign_off_task WHERE server = $1 AND approved))`,
      [server, which === 'all'],
    );
    return tasks.map(({ id }) => id);
  }

  async waiting(server: string): Promise<string[]> {
    const sql = `SELECT id FROM sign_off_task WHERE server = $1 AND server_state <> 'up' ORDER BY id`;
    return (await this.unit.query<{ id: string }>(sql, [server])).map(({ id }) => id);
  }

  lockOpen(server: string, only?: readonly string[]): Promise<string[]> {
    const open = `server = $1 AND freezes > 0 AND NOT approved AND NOT cancelled AND server_state = 'up'`;
    return this.lock(`${open} AND ($2::uuid[] IS NULL OR id = ANY($2))`, [server, only]);
  }

  lockDown(server: string): Promise<string[]> {
    return this.lock(`server = $1 AND server_state = 'down'`, [server]);
  }

  async lockIfRestoring(id: string): Promise<boolean> {
    return (await this.lock(`id = $1 AND server_state = 'restoring'`, [id])).length > 0;
  }

  async lockIfClosed(id: string): Promise<boolean> {
    return (await this.lock('id = $1 AND (approved OR cancelled)', [id])).length > 0;
  }

  /** Everyone locks tasks in the order of their ids. */
  private async lock(condition: string, parameters: readonly unknown[]): Promise<string[]> {
    const sql = `SELECT id FROM sign_off_task WHERE ${condition} ORDER BY id FOR NO KEY UPDATE`;
    return (await this.unit.execute<{ id: string }>(sql, parameters)).map(({ id }) => id);
  }
}
