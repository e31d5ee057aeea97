import { Injectable } from '@nestjs/common';
import { collectRows, type FactSnapshot, type TextRow } from 'countersign/cube/internal';
import { TooLargeProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { ExtractionSettings } from '../extraction-settings.js';
import { readShape } from '../orders/json-shapes.js';
import { Placeholders } from '../orders/placeholders.js';
import { AggregatesQuery, SearchFactsQuery } from '../orders/query-shapes.js';
import { asSpelt } from '../orders/spellings.js';
import { OrderPlannerService } from '../planning/order-planner.service.js';
import { FactRows } from '../queries/fact-rows.js';
import { QueryPlannerService, type QuerySetting } from '../queries/query-planner.service.js';
import { withinTimeLimit } from '../queries/time-limit.js';

/** The queries for facts that are answered at once, with no task. */
@Injectable()
export class FactSearchesService {
  constructor(
    private readonly queries: QueryPlannerService,
    private readonly orders: OrderPlannerService,
    private readonly settings: ExtractionSettings,
  ) {}

  search(body: unknown, caller: Caller, abandoned: AbortSignal): Promise<TextRow[]> {
    return this.readRows(body, caller, abandoned).catch((error: unknown) => {
      throw asSpelt(error, body);
    });
  }

  /** How many rows a drill-through on the same locations has. */
  count(body: unknown, caller: Caller, abandoned: AbortSignal): Promise<number> {
    return this.countRows(body, caller, abandoned).catch((error: unknown) => {
      throw asSpelt(error, body);
    });
  }

  /** The rows are read whole before the answer starts, so that a fault is an error and never a shorter list. */
  private async readRows(body: unknown, caller: Caller, abandoned: AbortSignal): Promise<TextRow[]> {
    const { maxSearchRows } = this.settings;
    const plan = this.queries.search(readShape(SearchFactsQuery, body), settingOf(caller));
    const query = new FactRows({ ...plan, sorted: true });
    const readings = query.defaultFields.map((name) => ({ kind: 'field' as const, name }));
    return this.answer(query, caller, abandoned, async (snapshot, signal) => {
      await query.probe(snapshot, readings, signal);
      const answer = await query.open(snapshot, readings, signal);
      if ((answer.rows ?? 0) <= maxSearchRows) return collectRows(answer.pages());
      const detail = `A search may give ${maxSearchRows} facts, not ${answer.rows}. Lower maxResults, or submit an order.`;
      throw new TooLargeProblem(detail, 'extraction.max-search-rows');
    });
  }

  private async countRows(body: unknown, caller: Caller, abandoned: AbortSignal): Promise<number> {
    const given = readShape(AggregatesQuery, body);
    const query = new FactRows(this.queries.factsAt(given, settingOf(caller)));
    await this.queries.measuresNamed(query.cube, given.measureSelections, '$.measureSelections');
    return this.answer(query, caller, abandoned, (snapshot, signal) => query.count(snapshot, signal));
  }

  private async answer<Result>(
    query: FactRows,
    caller: Caller,
    abandoned: AbortSignal,
    work: (snapshot: FactSnapshot, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const [[, snapshot]] = (await this.orders.snapshots([[query, '$']], caller)) as [
      [FactRows, FactSnapshot],
    ];
    return withinTimeLimit(query.context, this.settings, abandoned, (signal) => work(snapshot, signal));
  }
}

function settingOf(caller: Caller): QuerySetting {
  return { path: '$', caller, placeholders: new Placeholders() };
}
