import { Injectable } from '@nestjs/common';
import { type CopyValue, UnitOfWork } from 'countersign/platform/internal';
import type { Variables } from '../expressions/variables.js';
import type { HistoryEntry } from '../http/answers.js';
import type { Cause, Outcome } from '../runtime/commands.js';

export interface RecordedStep {
  readonly outcome: Outcome;
  readonly action?: string;
  /** What the caller set. */
  readonly input?: Variables;
  readonly details?: Variables;
}

@Injectable()
export class HistoryStore {
  constructor(private readonly unit: UnitOfWork) {}

  async append(type: string, steps: readonly RecordedStep[], cause: Cause, at: Date): Promise<void> {
    const common = [at.toISOString(), cause.caller.name, cause.comment?.trim() || null];
    function* rows(): Generator<CopyValue[]> {
      for (const { outcome, input, details, action = cause.action } of steps) {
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
          ...common,
        ];
      }
    }
    await this.unit.copyRows(
      `workflow_history (subject_type, subject_id, version, previous_status, status, variables, details,
         action, at, user_name, comment)`,
      rows(),
    );
  }

  read(type: string, id: string, afterVersion = '0', count?: number): Promise<HistoryEntry[]> {
    return this.unit.query(
      `SELECT version, at, user_name AS "user", action, previous_status AS "previousStatus", status, comment,
         coalesce(variables, '{}') AS variables, coalesce(details, '{}') AS details
       FROM workflow_history WHERE subject_type = $1 AND subject_id = $2 AND version > $3::bigint
       ORDER BY version LIMIT $4`,
      [type, id, afterVersion, count],
    );
  }
}
