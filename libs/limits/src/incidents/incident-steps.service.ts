import { Injectable } from '@nestjs/common';
import { type AuditEntry, AuditTrail, changesBetween, InvalidProblem } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import {
  type SignalTarget,
  type StartTarget,
  type Target,
  type Variables,
  Workflows,
} from 'countersign/workflow/internal';
import type { Structure } from '../definitions/inventory/structure.js';
import { groupsOf, IncidentSettings } from '../settings/incident-settings.js';
import { LimitsSettings } from '../settings/limits-settings.js';
import {
  type Incident,
  INCIDENT,
  type IncidentChange,
  type IncidentFindings,
  isStranded,
} from './incident.js';
import { IncidentsRepository } from './incidents.repository.js';

/** How many incidents go into one statement. Encoding more at once would hold up the event loop. */
const SLICE_SIZE = 2500;

export interface IncidentMove {
  readonly before: Incident | undefined;
  readonly after: IncidentChange;
  /** The place has a new result, which its process hears of. Otherwise only its flag has changed. */
  readonly isEvent: boolean;
}

/** Stores an evaluation's changes to incidents, and lets their processes decide what status follows. */
@Injectable()
export class IncidentStepsService {
  constructor(
    private readonly store: IncidentsRepository,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
    private readonly limitsSettings: LimitsSettings,
    private readonly settings: IncidentSettings,
  ) {}

  async take(moves: readonly IncidentMove[], structure: Structure, evaluationId: string): Promise<void> {
    const shared = {
      ...structure.workflowParameters,
      ...groupsOf(structure, this.settings),
      structureId: structure.id,
      structureName: structure.name,
      evaluationId,
    };
    for (let start = 0; start < moves.length; start += SLICE_SIZE) {
      const slice = moves.slice(start, start + SLICE_SIZE);
      const events = slice.filter(({ isEvent }) => isEvent);
      const changes = slice.map(({ after }) => after);
      await this.store.add(changes.filter(({ isNew }) => isNew));
      await this.store.saveFindings(changes.filter(({ isNew }) => !isNew));
      await this.store.saveRuns(
        events.filter(({ before, after }) => before && after.run).map(({ after }) => after),
      );
      await this.store.endRuns(
        events.filter(({ before, after }) => before?.run && !after.run).map(({ after }) => after.id),
      );
      const statuses = await this.stepProcesses(events, this.processOf(structure), shared);
      await this.noteFlags(slice.filter(({ isEvent }) => !isEvent));
      this.audit.record(slice.map((move) => auditEntryOf(move, statuses.get(move.after.id))));
    }
  }

  private processOf({ exceptionWorkflow }: Structure): string {
    const process = this.limitsSettings.workflowTypes[exceptionWorkflow];
    if (process !== undefined) return process;
    throw new InvalidProblem({
      reason: `The exception workflow "${exceptionWorkflow}" is not configured.`,
      action: 'Add it to limits.workflow-types, or give the structure another.',
    });
  }

  /** Answers with each incident's status. */
  private async stepProcesses(
    events: readonly IncidentMove[],
    process: string,
    shared: Variables,
  ): Promise<Map<string, string>> {
    const knownIds = events.flatMap(({ before }) => before?.id ?? []);
    const standings = knownIds.length > 0 ? await this.workflows.find(INCIDENT, knownIds) : undefined;
    const starts: StartTarget[] = [];
    const signals: SignalTarget[] = [];
    for (const { before, after } of events) {
      const standing = standings?.get(after.id);
      const target = targetOf(before, after, shared);
      const isNewRun = after.runs > (before?.runs ?? 0);
      const takesNewest = isNewRun && (standing?.outdated || standing?.process !== process);
      if (!standing || standing.ended || takesNewest) starts.push({ process, ...target });
      else signals.push({ signal: after.resultStatus, ...target });
    }
    const options = { caller: SYSTEM_CALLER, action: 'EVALUATED' };
    const started = await this.workflows.start(INCIDENT, starts, options);
    const signalled = await this.workflows.signal(INCIDENT, signals, options);
    // A new figure is a new version even where the status stays, so that nobody reviews one that they have not seen.
    const unmoved = signals
      .filter((_, at) => !signalled[at]?.moved)
      .map(({ id, details }) => ({ id, details }));
    await this.workflows.note(INCIDENT, unmoved, options);
    return new Map([...started, ...signalled].map(({ id, status }) => [id, status]));
  }

  private async noteFlags(moves: readonly IncidentMove[]): Promise<void> {
    const targets = moves.map(({ before, after }) => ({
      id: after.id,
      variables: { stranded: isStranded(after), incomplete: after.flag === 'INCOMPLETE' },
      details: { flag: after.flag, ...referenceDetails(before, after) },
    }));
    await this.workflows.note(INCIDENT, targets, { caller: SYSTEM_CALLER, action: 'FLAG_CHANGED' });
  }
}

function targetOf(before: Incident | undefined, incident: IncidentChange, shared: Variables): Target {
  const { id, limitId, location, asOfDate, resultStatus: result, value, limitValue, utilization } = incident;
  const daysInBreach = incident.run?.days ?? 0;
  const incomplete = incident.flag === 'INCOMPLETE';
  const own = { limitId, location, asOfDate, result, value, limitValue, utilization, daysInBreach };
  return {
    id,
    variables: Object.assign({}, shared, own, {
      unreviewed: incident.awaitsReview,
      stranded: false,
      incomplete,
    }),
    details: {
      asOfDate,
      result,
      value,
      ...(incomplete && { flag: incident.flag }),
      ...referenceDetails(before, incident),
    },
  };
}

/** Only the step that leaves the breach tells of reference data. */
function referenceDetails(before: Incident | undefined, { referenceChange }: IncidentChange): object {
  return before?.run && referenceChange ? { referenceData: referenceChange.note } : {};
}

function auditEntryOf({ before, after }: IncidentMove, status = before?.status): AuditEntry {
  const now = { ...audited(after, status), ...referenceDetails(before, after) };
  return {
    objectType: INCIDENT,
    objectId: after.id,
    action: before ? 'EVALUATED' : 'OPENED',
    user: SYSTEM_CALLER.name,
    changes: before
      ? changesBetween(audited(before, before.status), now)
      : changesBetween(undefined, { structureId: after.structureId, location: after.location, ...now }),
  };
}

function audited(findings: IncidentFindings, status: string | undefined): object {
  const { limitId, asOfDate, resultStatus, value, limitValue, flag } = findings;
  return { limitId, asOfDate, resultStatus, value, limitValue, flag, status };
}
