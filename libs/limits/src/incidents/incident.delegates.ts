import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import {
  type Cause,
  type DelegateCall,
  type DelegateResult,
  type VariableValue,
  WorkflowDelegate,
} from 'countersign/workflow/internal';
import { type Alert, type AlertKind, listOfNames } from './alerts/alert.js';
import { AlertsRepository } from './alerts/alerts.repository.js';
import { IncidentsRepository } from './incidents.repository.js';

// What the service tasks of an exception process can call.

@Injectable()
@WorkflowDelegate('reportBreach')
export class ReportBreach implements WorkflowDelegate {
  constructor(private readonly alerts: AlertsRepository) {}

  async run(calls: readonly DelegateCall[]): Promise<void> {
    await this.alerts.raise(calls.map((call) => alertOf('breach', call)));
  }
}

@Injectable()
@WorkflowDelegate('escalateBreach')
export class EscalateBreach implements WorkflowDelegate {
  constructor(
    private readonly store: IncidentsRepository,
    private readonly alerts: AlertsRepository,
  ) {}

  async run(calls: readonly DelegateCall[]): Promise<void> {
    await this.store.markEscalated(calls.map(({ id }) => id));
    await this.alerts.raise(calls.map((call) => alertOf('escalation', call)));
  }
}

@Injectable()
@WorkflowDelegate('recordReview')
export class RecordReview implements WorkflowDelegate {
  constructor(
    private readonly store: IncidentsRepository,
    private readonly clock: Clock,
  ) {}

  /** The task's fields are the review. */
  async run(
    calls: readonly DelegateCall[],
    { caller, comment }: Cause,
  ): Promise<Map<string, DelegateResult>> {
    const signature = { by: caller.name, at: this.clock.now(), comment: comment ?? null };
    await this.store.saveReviews(
      calls.map(({ id, fields }) => ({ id, review: { ...fields, ...signature } })),
    );
    return new Map(calls.map(({ id }) => [id, { variables: { unreviewed: false } }]));
  }
}

@Injectable()
@WorkflowDelegate('closeIncident')
export class CloseIncident implements WorkflowDelegate {
  constructor(private readonly store: IncidentsRepository) {}

  async run(calls: readonly DelegateCall[]): Promise<void> {
    await this.store.close(calls.map(({ id }) => id));
  }
}

function alertOf(kind: AlertKind, { variables, fields }: DelegateCall): Alert {
  const required = (name: string): string => textOf(variables[name]) ?? '';
  return {
    digest: kind === 'escalation' ? kind : required('evaluationId'),
    kind,
    addressing: {
      groups: listOfNames(textOf(fields.groups)),
      users: listOfNames(textOf(fields.users)),
      to: listOfNames(textOf(fields.to)),
      subject: textOf(fields.subject),
    },
    structureId: required('structureId'),
    limitId: required('limitId'),
    location: required('location'),
    asOfDate: required('asOfDate'),
    value: textOf(variables.value) ?? null,
    limitValue: required('limitValue'),
    utilization: textOf(variables.utilization) ?? null,
    error: variables.incomplete === true ? 'a feed is still missing' : null,
  };
}

function textOf(value: VariableValue): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
