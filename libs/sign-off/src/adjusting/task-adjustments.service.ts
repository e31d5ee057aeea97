import { Inject, Injectable } from '@nestjs/common';
import {
  type Adjustment,
  AdjustmentChange,
  AdjustmentDeletion,
  AdjustmentFilesService,
  AdjustmentLedgerService,
  AdjustmentQuery,
  type AdjustmentRequest,
} from 'countersign/adjustments/internal';
import { ReadingOptions } from 'countersign/files/internal';
import {
  ConflictProblem,
  NotAllowedProblem,
  type Page,
  UnitOfWork,
  validateInput,
} from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { EditorsService, Workflows } from 'countersign/workflow/internal';
import { TASK } from '../subjects.js';
import { SeenVersion, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import { TaskRefreshService } from './task-refresh.service.js';

/**
 * Makes and reads a task's adjustments as the routes do, with the same checks of the caller and the input. Each change
 * locks the task, raises its version, and bars the caller from approving it. Inside your own `unit.run` a change joins
 * it, and one that is refused leaves nothing behind.
 *
 * @example
 * const request = { type: 'MV_ADD_ON', location: 'Book=B3', input: { value: '250' }, reason: 'Late trade' };
 * const [made] = await adjustments.create(taskId, [request], reviewer);
 */
@Injectable()
export class TaskAdjustmentsService {
  @Inject(EditorsService) private readonly editors!: EditorsService;

  constructor(
    private readonly unit: UnitOfWork,
    private readonly tasks: TasksRepository,
    private readonly ledger: AdjustmentLedgerService,
    private readonly files: AdjustmentFilesService,
    private readonly refreshes: TaskRefreshService,
    private readonly workflows: Workflows,
    private readonly access: AccessService,
  ) {}

  /** In order, and all or nothing unless the error handler carries on. */
  async create(
    taskId: string,
    requests: readonly AdjustmentRequest[],
    caller: Caller,
  ): Promise<Adjustment[]> {
    this.access.demand(caller, 'work');
    return this.append(taskId, this.ledger.readBody(requests), caller);
  }

  /** Like `create`, from a file. A refusal names its lines. */
  async import(
    taskId: string,
    file: { readonly path: string },
    options: ReadingOptions,
    caller: Caller,
  ): Promise<Adjustment[]> {
    this.access.demand(caller, 'work');
    const valid = validateInput(ReadingOptions, options);
    await this.demandAdjustable(taskId, caller);
    return this.append(taskId, await this.files.read(file, valid), caller);
  }

  async update(taskId: string, id: string, change: AdjustmentChange, caller: Caller): Promise<Adjustment> {
    this.access.demand(caller, 'work');
    return this.change(taskId, id, validateInput(AdjustmentChange, change), caller);
  }

  async delete(taskId: string, id: string, caller: Caller, version?: number): Promise<Adjustment> {
    this.access.demand(caller, 'work');
    const seen = validateInput(AdjustmentDeletion, { version });
    const work = async (editor: Caller): Promise<[Adjustment]> => [
      await this.ledger.delete(taskId, id, editor, seen.version),
    ];
    return (await this.adjust(taskId, 'ADJUSTMENT_DELETED', caller, work))[0];
  }

  async get(taskId: string, id: string, caller: Caller): Promise<Adjustment> {
    this.access.demand(caller, 'read');
    await this.tasks.get(taskId, caller);
    return this.ledger.get(taskId, id);
  }

  /** In the order in which they apply, deleted ones included. */
  async list(taskId: string, query: Partial<AdjustmentQuery>, caller: Caller): Promise<Page<Adjustment>> {
    this.access.demand(caller, 'read');
    const valid = validateInput(AdjustmentQuery, query);
    await this.tasks.get(taskId, caller);
    return this.ledger.list(taskId, valid);
  }

  /** Gives the task the recurring adjustments that are due now, and its roll-overs the figures that are approved now. */
  async refresh(taskId: string, caller: Caller, version?: number): Promise<void> {
    this.access.demand(caller, 'work');
    const seen = validateInput(SeenVersion, { version });
    return this.unit.attempt(async () => {
      await this.tasks.lock([taskId]);
      await this.refreshes.refresh(taskId, await this.asEditor(taskId, caller), seen.version);
    });
  }

  /** Refuses unless this caller may adjust the task as it stands. */
  async demandAdjustable(taskId: string, caller: Caller): Promise<void> {
    await this.asEditor(taskId, caller);
  }

  /** The caller as they may adjust the task. What a delegate adjusts with a lent group bars the giver too. */
  private async asEditor(taskId: string, caller: Caller): Promise<Caller> {
    this.access.demand(caller, 'work');
    const task = await this.tasks.get(taskId, caller);
    const standing = (await this.workflows.find(TASK, [taskId])).get(taskId);
    // A process can mark any step editable, but signed figures never move.
    if (!standing?.editable || task.freezes === 0 || task.approved) {
      throw new ConflictProblem(`${titleOf(task)} is ${task.status}, and cannot be adjusted in that status.`);
    }
    const editor = await this.editors.asEditor(TASK, taskId, caller);
    if (editor) return editor;
    throw new NotAllowedProblem(`Only the reviewers and approvers of ${titleOf(task)} may adjust it.`);
  }

  protected append(
    taskId: string,
    requests: readonly AdjustmentRequest[],
    caller: Caller,
  ): Promise<Adjustment[]> {
    return this.adjust(taskId, 'ADJUSTED', caller, (editor) => this.ledger.create(taskId, requests, editor));
  }

  protected async change(
    taskId: string,
    id: string,
    change: AdjustmentChange,
    caller: Caller,
  ): Promise<Adjustment> {
    const work = async (editor: Caller): Promise<[Adjustment]> => [
      await this.ledger.update(taskId, id, change, editor),
    ];
    return (await this.adjust(taskId, 'ADJUSTMENT_CHANGED', caller, work))[0];
  }

  private adjust<Touched extends Adjustment[]>(
    taskId: string,
    action: string,
    caller: Caller,
    work: (editor: Caller) => Promise<Touched>,
  ): Promise<Touched> {
    return this.unit.attempt(async () => {
      await this.tasks.lock([taskId]);
      const editor = await this.asEditor(taskId, caller);
      const touched = await work(editor);
      const details = { adjustments: touched.map(({ id }) => id) };
      if (touched.length > 0)
        await this.workflows.note(TASK, [{ id: taskId, details }], { caller: editor, action });
      return touched;
    });
  }
}

/** @deprecated Use `TaskAdjustmentsService`. This one checks the caller alike, but not the fields of a request. */
@Injectable()
export class TaskAdjustments extends TaskAdjustmentsService {
  override create(
    taskId: string,
    requests: readonly AdjustmentRequest[],
    caller: Caller,
  ): Promise<Adjustment[]> {
    return this.append(taskId, requests, caller);
  }

  override update(taskId: string, id: string, change: AdjustmentChange, caller: Caller): Promise<Adjustment> {
    return this.change(taskId, id, change, caller);
  }
}
