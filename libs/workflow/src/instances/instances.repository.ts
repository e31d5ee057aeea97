import { Injectable } from '@nestjs/common';
import {
  codeOf,
  ConflictProblem,
  type CopyValue,
  forEachYielding,
  UnitOfWork,
} from 'countersign/platform/internal';
import { LessThanOrEqual, Raw } from 'typeorm';
import type { Cause, Outcome } from '../contract/commands.js';
import type { HistoryEntry } from '../contract/workflow.dto.js';
import { ProcessCatalogService, type ProcessVersion } from '../definitions/process-catalog.service.js';
import type { Variables } from '../expressions/variables.js';
import { SubjectTypes } from '../extensions/subject-types.js';
import { earliestTimer } from '../stepper/state.js';
import { withVariables } from '../stepper/step.js';
import type { Instance } from './instance.js';
import { WorkflowHistoryEntity } from './workflow-history.entity.js';
import { WorkflowInstanceEntity } from './workflow-instance.entity.js';

/** Rows travel in parts of this size, so that encoding or decoding one never holds up other requests. */
const ROWS_PER_STATEMENT = 10_000;
const UNIQUE_VIOLATION = '23505';

export interface RecordedStep {
  readonly outcome: Outcome;
  readonly action?: string;
  readonly onBehalfOf?: string;
  /** What the caller set. */
  readonly input?: Variables;
  readonly details?: Variables;
}

export type InstanceKey = Pick<WorkflowInstanceEntity, 'type' | 'id'>;
type Row = Pick<WorkflowInstanceEntity, 'id' | 'key' | 'version'> & { readonly stored: string };
type Stored = Pick<Instance, 'state' | 'round' | 'withdrawn' | 'parameters' | 'bystanders'>;

/** Instances and their histories. A command may be for 100,000 objects, so its statements are plain SQL and `COPY`. */
@Injectable()
export class InstancesRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly catalog: ProcessCatalogService,
    private readonly subjectTypes: SubjectTypes,
  ) {}

  /** The variables that an object's owner keeps current take the place of the stored ones. */
  async read(type: string, ids: readonly string[], mode?: 'lock'): Promise<Map<string, Instance>> {
    // All commands lock in one order, so two of them never wait for each other.
    const rows = await this.unit[mode === 'lock' ? 'execute' : 'query']<Row>(
      `SELECT subject_id AS id, definition_key AS key, version, state::text AS stored FROM workflow_instance
       WHERE subject_type = $1 AND subject_id = ANY($2) ${mode === 'lock' ? 'ORDER BY subject_id FOR UPDATE' : ''}`,
      [type, ids],
    );
    const processes = await this.catalog.versions(rows.map(({ key }) => key));
    const current = await this.subjectTypes.find(type)?.variables?.(ids);
    const instances = new Map<string, Instance>();
    await forEachYielding(rows, ({ id, key, version, stored }) => {
      const { state, round, withdrawn, parameters, bystanders } = JSON.parse(stored) as Stored;
      instances.set(id, {
        id,
        process: processes.get(key) as ProcessVersion,
        version,
        state: withVariables(state, current?.get(id)),
        round,
        withdrawn,
        parameters,
        bystanders,
      });
    });
    return instances;
  }

  async versions(type: string, ids: readonly string[]): Promise<Map<string, number>> {
    const rows = await this.unit.query<Row>(
      'SELECT subject_id AS id, version FROM workflow_instance WHERE subject_type = $1 AND subject_id = ANY($2)',
      [type, ids],
    );
    return new Map(rows.map(({ id, version }) => [id, version]));
  }

  async insert(type: string, instances: readonly Instance[]): Promise<void> {
    if (instances.length === 0) return;
    function* rows(): Generator<CopyValue[]> {
      for (const instance of instances) {
        const { id, key, version, ended, due, stored } = columnsOf(instance);
        yield [type, id, key, version, ended, due, JSON.stringify(stored)];
      }
    }
    try {
      await this.unit.copyRows(
        'workflow_instance (subject_type, subject_id, definition_key, version, ended, due_at, state)',
        rows(),
      );
    } catch (error) {
      if (codeOf(error) !== UNIQUE_VIOLATION) throw error;
      throw new ConflictProblem('Another request has just started the same workflow.');
    }
  }

  async update(type: string, instances: readonly Instance[]): Promise<void> {
    for (let from = 0; from < instances.length; from += ROWS_PER_STATEMENT) {
      const rows: string[] = [];
      const part = instances.slice(from, from + ROWS_PER_STATEMENT);
      await forEachYielding(part, (instance) => rows.push(JSON.stringify(columnsOf(instance))));
      // As an upsert each row is found by its key, whatever the planner believes of a table that has just grown.
      await this.unit.execute(
        `INSERT INTO workflow_instance (subject_type, subject_id, definition_key, version, ended, due_at, state)
         SELECT $1, * FROM json_to_recordset($2)
           AS given (id text, key integer, version integer, ended boolean, due timestamptz, stored json)
         ON CONFLICT (subject_type, subject_id) DO UPDATE SET (definition_key, version, ended, due_at, state) =
           (excluded.definition_key, excluded.version, excluded.ended, excluded.due_at, excluded.state)`,
        [type, `[${rows.join()}]`],
      );
    }
  }

  async remove(type: string, ids: readonly string[]): Promise<void> {
    await this.unit.execute(
      `WITH history AS (DELETE FROM workflow_history WHERE subject_type = $1 AND subject_id = ANY($2))
       DELETE FROM workflow_instance WHERE subject_type = $1 AND subject_id = ANY($2)`,
      [type, ids],
    );
  }

  /** Some of the instances that have a timer due, the longest due first. */
  due(now: Date): Promise<InstanceKey[]> {
    return this.unit.query(
      'SELECT subject_type AS type, subject_id AS id FROM workflow_instance WHERE due_at <= $1 ORDER BY due_at LIMIT $2',
      [now, ROWS_PER_STATEMENT],
    );
  }

  async postpone({ type, id }: InstanceKey, now: Date, until: Date): Promise<void> {
    await this.unit
      .writer(WorkflowInstanceEntity)
      .update({ type, id, dueAt: LessThanOrEqual(now) }, { dueAt: until });
  }

  /** The instances that have not ended, of those versions that `accepts` picks. */
  async running(accepts: (process: ProcessVersion) => boolean): Promise<InstanceKey[]> {
    const rows = await this.unit.query<Row>(
      'SELECT DISTINCT definition_key AS key FROM workflow_instance WHERE NOT ended',
    );
    const processes = await this.catalog.versions(rows.map(({ key }) => key));
    return this.unit.query(
      'SELECT subject_type AS type, subject_id AS id FROM workflow_instance WHERE NOT ended AND definition_key = ANY($1)',
      [[...processes.values()].filter(accepts).map(({ key }) => key)],
    );
  }

  async appendHistory(type: string, steps: readonly RecordedStep[], cause: Cause, at: Date): Promise<void> {
    const common = [at.toISOString(), cause.caller.name, cause.comment?.trim() || null];
    function* rows(): Generator<CopyValue[]> {
      for (const { outcome, input, details, onBehalfOf, action = cause.action } of steps) {
        const { id, version, previousStatus, status } = outcome;
        yield [
          type,
          id,
          version,
          previousStatus,
          status,
          JSON.stringify(input),
          JSON.stringify(details),
          action,
          onBehalfOf ?? null,
          ...common,
        ];
      }
    }
    await this.unit.copyRows(
      `workflow_history (subject_type, subject_id, version, previous_status, status, variables, details,
         action, on_behalf_of, at, user_name, comment)`,
      rows(),
    );
  }

  async history(type: string, id: string, after = '0', count?: number): Promise<HistoryEntry[]> {
    const rows = await this.unit.reader(WorkflowHistoryEntity).find({
      // A cursor may hold a number too large for the column.
      where: { type, id, version: Raw((version) => `${version} > CAST(:after AS bigint)`, { after }) },
      order: { version: 'ASC' },
      take: count,
    });
    return rows.map(({ type: _type, id: _id, variables, details, ...entry }) => ({
      ...entry,
      variables: variables ?? {},
      details: details ?? {},
    }));
  }
}

function columnsOf({ id, process, version, state, round, withdrawn, parameters, bystanders }: Instance): {
  id: string;
  key: number;
  version: number;
  ended: boolean;
  due?: string;
  stored: Stored;
} {
  const timer = earliestTimer(state);
  const due = timer && new Date(timer.due).toISOString();
  return {
    id,
    key: process.key,
    version,
    ended: state.tokens.length === 0,
    due,
    stored: { state, round, withdrawn, parameters, bystanders },
  };
}
