import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable, Module } from '@nestjs/common';
import { shippedPath } from 'countersign/platform';
import { type Caller, callerOf } from 'countersign/security';
import { TestServer } from 'countersign/testing';
import {
  SubjectTypes,
  WorkflowDelegates,
  WorkflowListeners,
  WorkflowModule,
  workflowRoutes,
  Workflows,
} from './index.js';

export const MAKER = callerOf({ name: 'maker', roles: ['ROLE_USERS'] });
export const BOTH = callerOf({ name: 'both', roles: ['ROLE_USERS', 'ROLE_MANAGERS'] });
export const CHECKER = callerOf({ name: 'checker', roles: ['ROLE_MANAGERS'] });
export const EXAMPLE_FOLDER = shippedPath('libs/workflow/test-processes');

/** The owner of expense claims, which notes all that the engine tells it. */
@Injectable()
export class Expenses {
  readonly payments = [];
  readonly changes = [];
  readonly events = [];
  readonly adjusters = new Map<string, string[]>();
  readonly failing = new Set<string>();
  readonly rules = {
    proposes: (action) => action === 'SUBMIT',
    otherMakers: async () => this.adjusters,
    makersMayApprove: false,
    proposalsTakeNewest: true,
  };
  whileLocking?: () => Promise<void>;

  constructor(
    private readonly workflows: Workflows,
    private readonly subjectTypes: SubjectTypes,
    private readonly delegates: WorkflowDelegates,
    private readonly listeners: WorkflowListeners,
  ) {}

  onModuleInit() {
    this.subjectTypes.register('expense', {
      noun: 'expense',
      visible: async (ids, caller) => ids.filter((id) => !id.startsWith(`hidden-from-${caller.name}`)),
      present: async (ids) => {
        const found = await this.workflows.find('expense', ids);
        return ids.map((id) => found.get(id));
      },
      lock: async () => this.whileLocking?.(),
      changed: async (outcomes, cause) => {
        if (outcomes.some(({ id }) => this.failing.has(id))) throw new Error('The owner cannot store it.');
        this.changes.push({ outcomes, cause });
      },
      fourEyes: this.rules,
    });
    this.delegates.register('payExpense', {
      fourEyes: 'applies',
      run: async (calls) => void this.payments.push(calls),
    });
    this.delegates.register('dropExpense', { fourEyes: 'discards', run: async () => undefined });
    this.delegates.register('signOff', { fourEyes: 'approves', run: async () => undefined });
    this.delegates.register('screen', {
      run: async (calls) =>
        new Map(
          calls.map(({ id, variables }) => [
            id,
            variables.amount < 0 ? { error: 'negative' } : { value: variables.amount < 10 },
          ]),
        ),
    });
    this.listeners.register('broken', {
      taskCompleted: () => this.failing.has('listener') && Promise.reject(new Error('Broken.')),
    });
    const note = (kind) => (events) => events.forEach((event) => this.events.push({ kind, ...event }));
    this.listeners.register('notes', {
      taskCreated: note('created'),
      taskCompleted: note('completed'),
      processEnded: note('ended'),
    });
  }

  async submit(id: string, variables = {}, caller: Caller = MAKER, process = 'expense') {
    const target = { id, process, variables: { amount: '500', title: id, ...variables } };
    await this.workflows.start('expense', [target], { caller, proposes: true });
    return `expenses/${id}`;
  }
}

@Module({
  imports: [WorkflowModule],
  providers: [Expenses],
  controllers: [workflowRoutes({ path: 'api/v1/expenses', subjectType: 'expense' })],
})
class ExpensesModule {}

export function expenseOptions(folders: string[] = [], config: object = {}) {
  return {
    imports: [ExpensesModule],
    config: [{ workflow: { processes: [EXAMPLE_FOLDER, ...folders] } }, config],
  };
}

export function startExpenses(folders: string[] = [], config: object = {}) {
  return TestServer.start(expenseOptions(folders, config));
}

/** A folder of BPMN files that a test can rewrite. */
export async function processFolder(files: Record<string, string | Buffer>) {
  const path = await mkdtemp(join(tmpdir(), 'countersign-processes-'));
  const write = (name: string, xml: string | Buffer) => writeFile(join(path, `${name}.bpmn`), xml);
  for (const [name, xml] of Object.entries(files)) await write(name, xml);
  return { path, write, remove: () => rm(path, { recursive: true }) };
}
