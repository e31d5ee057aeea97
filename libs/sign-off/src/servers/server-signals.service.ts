import { Injectable, Logger } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import { AuditTrail, changesBetween, messageOf, UnitOfWork } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { TASK } from '../subjects.js';
import type { ServerState } from '../task-core/task.entity.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import { OutagesRepository } from './outages.repository.js';

/**
 * Takes a server's tasks through an outage. How far each has come is kept in its row, so any of these may be
 * repeated, by any server and after a crash at any point, and each signal is still sent once.
 */
@Injectable()
export class ServerSignalsService {
  private readonly logger = new Logger('SignOff');

  constructor(
    private readonly unit: UnitOfWork,
    private readonly tasks: TasksRepository,
    private readonly outages: OutagesRepository,
    private readonly workflows: Workflows,
    private readonly freezes: FreezesService,
    private readonly audit: AuditTrail,
  ) {}

  /** The started tasks whose rows the server's engine lacks. */
  async lacking(server: string, which: 'recent' | 'all'): Promise<string[]> {
    const ids = await this.outages.started(server, which);
    return ids.length === 0 ? [] : this.freezes.lacking(ids);
  }

  /** `only` confines it to some of the server's open tasks. */
  async down(server: string, only?: readonly string[]): Promise<void> {
    await this.unit.run(async () => {
      const ids = await this.outages.lockOpen(server, only);
      if (ids.length === 0) return;
      await this.freezes.awaitServer(ids);
      await this.signal(ids, 'SERVER_DOWN', 'down');
    });
  }

  /** Returns whether every task that waited has been restored. */
  async up(server: string): Promise<boolean> {
    const waiting = await this.outages.waiting(server);
    if (waiting.length === 0) return true;
    await this.unit.run(async () =>
      this.signal(await this.outages.lockDown(server), 'SERVER_UP', 'restoring'),
    );
    return this.restoreEach(waiting, async (id) => {
      if (!(await this.outages.lockIfRestoring(id))) return;
      await this.restore(id);
      await this.signal([id], 'ADJUSTMENTS_APPLIED', 'up');
    });
  }

  /** Approved and cancelled tasks stay as they are: their rows are only written back. Returns whether all were. */
  restoreSilently(ids: readonly string[]): Promise<boolean> {
    return this.restoreEach(ids, async (id) => {
      if (await this.outages.lockIfClosed(id)) await this.restore(id);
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
    await this.tasks.update(ids, { serverState: reached });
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
}
