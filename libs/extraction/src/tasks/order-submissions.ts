import { Injectable } from '@nestjs/common';
import { AuditTrail, changesBetween, Clock, Jobs, UnitOfWork } from 'countersign/platform/internal';
import { type Caller, demand, Restrictions } from 'countersign/security/internal';
import { pathTo, placed, refuse } from '../orders/invalid-order.js';
import { readShape } from '../orders/json-shapes.js';
import { OrderPlanner, type Work } from '../orders/order-planner.js';
import { Order, PRIORITIES, type Priority, TemplateOrder } from '../orders/order.js';
import { DrillthroughQuery } from '../orders/query-shapes.js';
import { asSpelt } from '../orders/spellings.js';
import { OrderTemplates } from '../templates/order-templates.js';
import { TaskRecords } from './task-records.js';
import { EXTRACTION_JOB } from './task-runner.js';

const MAX_ORDERS = 100;
/** How long a request's queries are tried for faults that only the engine can find. */
const PROBE_MS = 5000;

/** What a task is to do, and the JSON that it was read from. */
type Submission = readonly [work: Work, given: unknown];

/**
 * Checks orders and queues them, all or none. Each method takes what its route does, and returns the tasks' ids.
 *
 * @example const [taskId] = await submissions.submitTemplates({ templateOrderName: 'daily' }, caller);
 */
@Injectable()
export class OrderSubmissions {
  constructor(
    private readonly planner: OrderPlanner,
    private readonly templates: OrderTemplates,
    private readonly records: TaskRecords,
    private readonly restrictions: Restrictions,
    private readonly jobs: Jobs,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  /** One order, or a list of them. */
  async submit(orders: unknown, caller: Caller): Promise<string[]> {
    const submissions = itemsOf(orders).map(([order, path]) => this.readOrder(order, path, caller));
    return this.enqueue(submissions, caller);
  }

  async submitTemplates(requests: unknown, caller: Caller): Promise<string[]> {
    const submissions: Submission[] = [];
    for (const [request, path] of itemsOf(requests)) {
      const { templateOrderName, templatePlaceholders: placeholders } = readShape(
        TemplateOrder,
        request,
        path,
      );
      const template = await this.templates.get(templateOrderName).catch((error: unknown) => {
        throw placed(pathTo(path, 'templateOrderName'), error);
      });
      submissions.push(this.readOrder(template, path, caller, placeholders));
    }
    return this.enqueue(submissions, caller);
  }

  async submitDrillthrough(query: unknown, caller: Caller): Promise<string[]> {
    const work: Work = {
      ...this.origin('$', caller),
      kind: 'DRILLTHROUGH',
      query: readShape(DrillthroughQuery, query),
    };
    return this.enqueue([[work, query]], caller);
  }

  private readOrder(
    given: unknown,
    path: string,
    caller: Caller,
    placeholders: Record<string, string> = {},
  ): Submission {
    const order = readShape(Order, given, path);
    return [{ ...this.origin(path, caller), kind: 'ORDER', order, placeholders }, given];
  }

  private origin(path: string, caller: Caller): Pick<Work, 'path' | 'caller' | 'submittedAt'> {
    return { path, caller: this.restrictions.attachTo(caller), submittedAt: this.clock.now().toISOString() };
  }

  private async enqueue(submissions: readonly Submission[], caller: Caller): Promise<string[]> {
    demand(caller, 'work');
    const impatience = AbortSignal.timeout(PROBE_MS);
    for (const [work, given] of submissions) {
      await this.planner.check(work, impatience).catch((error: unknown) => {
        throw asSpelt(error, given, work.path);
      });
    }
    const works = submissions.map(([work]) => work);
    const owner = caller.name;
    return this.unit.run(async () => {
      const rank = (work: Work): number =>
        PRIORITIES.indexOf(titleOf(work).priority) - PRIORITIES.indexOf('NORMAL');
      const ids = await this.jobs.enqueueAll(
        works.map((work) => ({ kind: EXTRACTION_JOB, payload: work, owner, priority: rank(work) })),
      );
      const tasks = works.map((work, at) => ({ work, id: ids[at] as string }));
      await this.records.insert(
        tasks.map(({ id, work }) => ({
          id,
          kind: work.kind,
          ...titleOf(work),
          owner,
          submittedAt: new Date(work.submittedAt),
        })),
      );
      this.audit.record(
        tasks.map(({ id, work }) => ({
          objectType: 'extraction',
          objectId: id,
          action: 'SUBMITTED',
          user: owner,
          changes: changesBetween(undefined, {
            name: titleOf(work).name,
            ...(work.kind === 'ORDER'
              ? { queries: work.order.queries, placeholders: work.placeholders }
              : { queries: [work.query] }),
          }),
        })),
      );
      return ids;
    });
  }
}

function titleOf(work: Work): { name: string; priority: Priority } {
  return work.kind === 'ORDER'
    ? { name: work.order.name, priority: work.order.priority }
    : { name: 'Drill-through', priority: 'NORMAL' };
}

function itemsOf(body: unknown): [item: unknown, path: string][] {
  if (!Array.isArray(body)) return [[body, '$']];
  if (body.length === 0 || body.length > MAX_ORDERS) refuse('$', `Expected from 1 to ${MAX_ORDERS} orders.`);
  return body.map((item, index) => [item, pathTo('$', index)]);
}
