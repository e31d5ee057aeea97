import { Injectable, Logger } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import { AuditTrail, changesBetween, messageOf, UnitOfWork } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { TaskRecords } from '../tasks/task-records.js';
import { TASK } from '../tasks/task.js';

type ServerState = 'up' | 'down' | 'restoring';

const OPEN = 'server = $1 AND freezes > 0 AND NOT approved AND NOT cancelled';

/**
 * Takes a server's tasks through an outage. How far each has come is kept in its row, so any of these may be
 * repeated, by any server and after a crash at any point, and each signal is still sent once.
 */
@Injectable()
export class ServerSignals {
  private readonly logger = new Logger('SignOff');

  constructor(
    private readonly unit: UnitOfWork,
    private readonly tasks: TaskRecords,
    private readonly workflows: Workflows,
    private readonly freezes: FreezesService,
    private readonly audit: AuditTrail,
  ) {}

  /** `only` confines it to some of the server's open tasks. */
  async down(server: string, only?: readonly string[]): Promise<void> {
    await this.unit.run(async () => {
      const ids = await this.lock(
        `${OPEN} AND server_state = 'up' AND ($2::uuid[] IS NULL OR id = ANY($2))`,
        [server, only],
      );
      if (ids.length === 0) return;
      await this.freezes.awaitServer(ids);
      await this.signal(ids, 'SERVER_DOWN', 'down');
    });
  }

  /** Returns whether every task that waited has been restored. */
  async up(server: string): Promise<boolean> {
    const waiting = await this.tasks.where(`server = $1 AND server_state <> 'up'`, [server]);
    if (waiting.length === 0) return true;
    await this.unit.run(async () =>
      this.signal(
        await this.lock(`server = $1 AND server_state = 'down'`, [server]),
        'SERVER_UP',
        'restoring',
      ),
    );
    return this.restoreEach(
      waiting.map(({ id }) => id),
      async (id) => {
        if ((await this.lock(`id = $1 AND server_state = 'restoring'`, [id])).length === 0) return;
        await this.restore(id);
        await this.signal([id], 'ADJUSTMENTS_APPLIED', 'up');
      },
    );
  }

  /** Approved and cancelled tasks stay as they are: their rows are only written back. Returns whether all were. */
  restoreSilently(ids: readonly string[]): Promise<boolean> {
    return this.restoreEach(ids, async (id) => {
      if ((await this.lock(`id = $1 AND (approved OR cancelled)`, [id])).length > 0) await this.restore(id);
    });
  }

  /** One transaction each, so that a task which cannot be restored holds up no other. */
  private async restoreEach(
    ids: readonly string[],
    restore: (id: string) => Promise<void>,
  ): Promise<boolean> {
    let all = true;
    for (const id of ids) {
      await this.unit
        .run(() => restore(id))
        .catch((error: unknown) => {
          all = false;
          this.logger.warn(`The sign-off task ${id} is not restored yet: ${messageOf(error)}`);
        });
    }
    return all;
  }

  private async restore(id: string): Promise<void> {
    const batches = await this.freezes.restore(id);
    if (batches === 0) return;
    this.audit.record({
      objectType: TASK,
      objectId: id,
      action: 'RESTORED',
      user: SYSTEM_CALLER.name,
      changes: changesBetween(undefined, { batches }),
    });
  }

  private async signal(ids: readonly string[], signal: string, reached: ServerState): Promise<void> {
    if (ids.length === 0) return;
    await this.unit.query('UPDATE sign_off_task SET server_state = $2 WHERE id = ANY($1)', [ids, reached]);
    const outcomes = await this.workflows.signal(
      TASK,
      ids.map((id) => ({ id, signal })),
      { caller: SYSTEM_CALLER },
    );
    this.audit.record(
      outcomes
        .filter(({ moved }) => moved)
        .map(({ id, previousStatus, status }) => ({
          objectType: TASK,
          objectId: id,
          action: signal,
          user: SYSTEM_CALLER.name,
          changes: changesBetween({ status: previousStatus }, { status }),
        })),
    );
  }

  private async lock(condition: string, parameters: readonly unknown[]): Promise<string[]> {
    return (await this.tasks.lockWhere(condition, parameters)).map(({ id }) => id);
  }
}
