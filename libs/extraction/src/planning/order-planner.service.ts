import { Injectable } from '@nestjs/common';
import { CubeQueriesService, type FactSnapshot } from 'countersign/cube/internal';
import { InvalidProblem, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type OutputTable, planColumns } from '../columns/output-columns.js';
import { ExtractionSettings } from '../extraction-settings.js';
import { at, pathTo, placed, refuse } from '../orders/invalid-order.js';
import type { Order, Output } from '../orders/order.js';
import { Placeholders } from '../orders/placeholders.js';
import type { DrillthroughQuery } from '../orders/query-shapes.js';
import { csvFormat } from '../output/csv-format.js';
import type { FileFormat } from '../output/file-format.js';
import { type FileName, partName, readFileName } from '../output/file-name.js';
import { formatJavaTime } from '../output/java-time.js';
import { OutputFolderService } from '../output/output-folder.service.js';
import { parquetFormat } from '../output/parquet-format.js';
import { xlsxFormat } from '../output/xlsx-format.js';
import { ExtractionProcedures } from '../procedures/extraction-procedures.js';
import type { PlannedQuery } from '../queries/planned-query.js';
import { QueryPlannerService, type QuerySetting } from '../queries/query-planner.service.js';
import { DrillthroughPlannerService } from './drillthrough-planner.service.js';

/** What a task is to do. It is plain JSON, from which the task is planned again when it runs. */
export type Work = {
  /** Its place in the request. */
  readonly path: string;
  readonly caller: Caller;
  readonly submittedAt: string;
} & (
  | { readonly kind: 'ORDER'; readonly order: Order; readonly placeholders: Record<string, string> }
  | { readonly kind: 'DRILLTHROUGH'; readonly query: DrillthroughQuery }
);

export interface OrderPlan {
  readonly queries: readonly (readonly [query: PlannedQuery, path: string])[];
  readonly output: Output;
  readonly table: OutputTable;
  readonly format: FileFormat;
  /** Absent for the default, which needs the task's id. */
  readonly fileName?: FileName;
  readonly fileNamePath: string;
}

/** Turns an order into what it reads and writes, or refuses it with the path of the fault. */
@Injectable()
export class OrderPlannerService {
  constructor(
    private readonly queryPlanner: QueryPlannerService,
    private readonly drillthroughs: DrillthroughPlannerService,
    private readonly procedures: ExtractionProcedures,
    private readonly cubes: CubeQueriesService,
    private readonly folder: OutputFolderService,
    private readonly unit: UnitOfWork,
    private readonly settings: ExtractionSettings,
  ) {}

  async plan(work: Work): Promise<OrderPlan> {
    const isOrder = work.kind === 'ORDER';
    const placeholders = new Placeholders(isOrder ? work.placeholders : {});
    const setting = { path: work.path, caller: work.caller, placeholders };
    const { queries, output } = isOrder
      ? { queries: await this.planQueries(work.order, setting), output: work.order.output }
      : await this.drillthroughs.plan(work.query, setting);
    const path = isOrder ? pathTo(work.path, 'output') : work.path;
    const table = planColumns(output, { path, queries, placeholders, procedures: this.procedures });
    const format = formatOf(output, table, path, placeholders);

    const fileNamePath = pathTo(path, 'filenameRoot');
    const [time, { timeZone }] = [new Date(work.submittedAt), this.settings];
    const root = output.filenameRoot;
    const named = root
      ? at(fileNamePath, () =>
          readFileName(root, { placeholders, time, timeZone, extension: format.extension }),
        )
      : undefined;
    const stamp = isOrder ? '' : formatJavaTime('_%tY%tm%td%tH%tM%tS', time, timeZone);
    return {
      queries: queries.map((query, index) => [
        query,
        isOrder ? pathTo(work.path, 'queries', index) : work.path,
      ]),
      output,
      table,
      format,
      fileName: named && { ...named, stem: named.stem + stamp },
      fileNamePath,
    };
  }

  /**
   * Finds every fault that can be found at submission. A query that takes until `timeout` fires, or that meets
   * an outage or a bound, is left to its task.
   */
  async check(work: Work, timeout: AbortSignal): Promise<void> {
    const plan = await this.plan(work);
    const { fileName, format, table } = plan;
    if (fileName) {
      await this.folder
        .checkDelivery(fileName.folders, partName(fileName, 1) + format.ending)
        .catch((error: unknown) => {
          throw placed(plan.fileNamePath, error);
        });
    }
    // A probe's answer is dropped, so the queries need not read one moment, and the caller may be in a transaction.
    for (const [query, snapshot] of await this.openFacts(plan.queries, work.caller)) {
      await query.probe?.(snapshot, table.readings, timeout).catch((error: unknown) => {
        if (error instanceof InvalidProblem) throw error;
      });
    }
  }

  /** The facts that each query reads, all as they stood at one moment. */
  snapshots(
    queries: OrderPlan['queries'],
    caller: Caller,
  ): Promise<(readonly [PlannedQuery, FactSnapshot])[]> {
    return this.unit.inSnapshot(() => this.openFacts(queries, caller));
  }

  private async openFacts(
    queries: OrderPlan['queries'],
    caller: Caller,
  ): Promise<[PlannedQuery, FactSnapshot][]> {
    const pairs: [PlannedQuery, FactSnapshot][] = [];
    const opened = new Map<string, FactSnapshot>();
    for (const [query, path] of queries) {
      const { view, task, branch } = query.context;
      const choice = { server: query.cube.server, view, task, branch };
      const snapshot =
        opened.get(JSON.stringify(choice)) ??
        (await this.cubes.snapshot(choice, caller).catch((error: unknown) => {
          throw placed(pathTo(path, 'context'), error);
        }));
      opened.set(JSON.stringify(choice), snapshot);
      pairs.push([query, snapshot]);
    }
    return pairs;
  }

  private async planQueries(
    { queries }: Order,
    setting: QuerySetting,
  ): Promise<[PlannedQuery, ...PlannedQuery[]]> {
    const planned: PlannedQuery[] = [];
    for (const [index, query] of queries.entries()) {
      const path = pathTo(setting.path, 'queries', index);
      const type = queries[0]?.['@type'];
      if (query['@type'] !== type)
        refuse(
          pathTo(path, '@type'),
          `All the queries of an order must be of one type, and the first is a ${type}.`,
        );
      const next = await this.queryPlanner.plan(query, { ...setting, path });
      const { target } = planned[0] ?? next;
      if (next.target !== target)
        refuse(
          path,
          `All the queries of an order must read one cube or store. This reads ${next.target}, and the first ${target}.`,
        );
      planned.push(next);
    }
    return planned as [PlannedQuery, ...PlannedQuery[]];
  }
}

function formatOf(
  output: Output,
  { columns }: OutputTable,
  path: string,
  placeholders: Placeholders,
): FileFormat {
  const tailored = output.tailoredColumnsHeader.map((text, index) =>
    at(pathTo(path, 'tailoredColumnsHeader', index), () => placeholders.fill(text)),
  );
  const hasNames = output.hasColumnNamesHeader ?? output.hasHeader ?? true;
  const headers = [tailored, hasNames ? columns.map(({ header }) => header) : []].filter(
    ({ length }) => length > 0,
  );
  if (output['@type'] === 'fileOutput') return csvFormat(output, columns, headers);
  if ((output.compressionType ?? 'NONE') !== 'NONE')
    refuse(
      pathTo(path, 'compressionType'),
      'Parquet and xlsx files are compressed within.',
      'Remove the property.',
    );
  if (output['@type'] === 'xlsxOutput') return xlsxFormat(columns, headers);
  return at(pathTo(path, 'columns'), () => parquetFormat(columns));
}
