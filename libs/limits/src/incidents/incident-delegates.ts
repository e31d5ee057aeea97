import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import {
  type Cause,
  type DelegateCall,
  type DelegateResult,
  type VariableValue,
  WorkflowDelegates,
} from 'countersign/workflow/internal';
import { type Alert, type AlertKind, Alerts, listOfNames } from '../alerts/alerts.js';
import { IncidentStore } from './incident-store.js';

/** What the service tasks of an exception process can call. */
@Injectable()
export class IncidentDelegates implements OnModuleInit {
  constructor(
    private readonly delegates: WorkflowDelegates,
    private readonly store: IncidentStore,
    private readonly alerts: Alerts,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.delegates.register('reportBreach', { run: (calls) => this.alert('breach', calls) });
    this.delegates.register('escalateBreach', { run: (calls) => this.escalate(calls) });
    this.delegates.register('recordReview', { run: (calls, cause) => this.recordReviews(calls, cause) });
    this.delegates.register('closeIncident', { run: (calls) => this.store.close(calls.map(({ id }) => id)) });
  }

  private async escalate(calls: readonly DelegateCall[]): Promise<void> {
    await this.store.markEscalated(calls.map(({ id }) => id));
    await this.alert('escalation', calls);
  }

  /** The task's fields are the review. */
  private async recordReviews(
    calls: readonly DelegateCall[],
    { caller, comment }: Cause,
  ): Promise<Map<string, DelegateResult>> {
    const signature = { by: caller.name, at: this.clock.now(), comment: comment ?? null };
    await this.store.saveReviews(
      calls.map(({ id, fields }) => ({ id, review: { ...fields, ...signature } })),
    );
    return new Map(calls.map(({ id }) => [id, { variables: { unreviewed: false } }]));
  }

  private alert(kind: AlertKind, calls: readonly DelegateCall[]): Promise<void> {
    return this.alerts.raise(calls.map((call) => alertOf(kind, call)));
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
    error: null,
  };
}

function textOf(value: VariableValue): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
