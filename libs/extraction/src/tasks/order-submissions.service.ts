import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { pathTo, placed, refuse } from '../orders/invalid-order.js';
import { readShape } from '../orders/json-shapes.js';
import { Order, TemplateOrder } from '../orders/order.js';
import { DrillthroughQuery } from '../orders/query-shapes.js';
import { asSpelt } from '../orders/spellings.js';
import { OrderPlannerService, type Work } from '../planning/order-planner.service.js';
import { TemplatesService } from '../templates/templates.service.js';
import { TaskRunnerService } from './task-runner.service.js';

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
export class OrderSubmissionsService {
  constructor(
    private readonly planner: OrderPlannerService,
    private readonly templates: TemplatesService,
    private readonly runner: TaskRunnerService,
    private readonly access: AccessService,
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
    return {
      path,
      caller: this.access.withRestrictions(caller),
      submittedAt: this.clock.now().toISOString(),
    };
  }

  private async enqueue(submissions: readonly Submission[], caller: Caller): Promise<string[]> {
    this.access.demand(caller, 'work');
    const timeout = AbortSignal.timeout(PROBE_MS);
    for (const [work, given] of submissions) {
      await this.planner.check(work, timeout).catch((error: unknown) => {
        throw asSpelt(error, given, work.path);
      });
    }
    return this.runner.enqueue(
      submissions.map(([work]) => work),
      caller.name,
    );
  }
}

function itemsOf(body: unknown): [item: unknown, path: string][] {
  if (!Array.isArray(body)) return [[body, '$']];
  if (body.length === 0 || body.length > MAX_ORDERS) refuse('$', `Expected from 1 to ${MAX_ORDERS} orders.`);
  return body.map((item, index) => [item, pathTo('$', index)]);
}
