import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { CalendarsService } from 'countersign/calendar/internal';
import { type BusinessDate, forEachYielding } from 'countersign/platform/internal';
import type { Findings } from '../evaluation/runs/findings-listener.js';
import { whyNoResult } from '../evaluation/runs/why-no-result.js';
import type { PlaceResult } from '../rules/place-judge.js';
import type { IncidentMove } from './incident-steps.service.js';
import type { BreachRun, Incident, IncidentFindings, IncidentFlag } from './incident.js';
import { IncidentsRepository } from './incidents.repository.js';
import { afterFlag, afterResult, verdictOf } from './next-findings.js';
import { ReferenceChangesService } from './reference-changes.service.js';

export interface FlaggedFindings extends Findings {
  /** The flag of a place without facts. A review closes an incident with `NO_DATA`, and none with `ERROR`. */
  readonly noDataFlag: 'NO_DATA' | 'ERROR';
}

interface Resumable extends Incident {
  readonly endedRun?: BreachRun;
}

interface Step {
  readonly found: IncidentFindings;
  readonly isEvent: boolean;
}

/** Works out what an evaluation's findings change in a structure's incidents. It stores nothing. */
@Injectable()
export class IncidentMovesService {
  constructor(
    private readonly store: IncidentsRepository,
    private readonly references: ReferenceChangesService,
    private readonly calendars: CalendarsService,
  ) {}

  async of(findings: FlaggedFindings): Promise<IncidentMove[]> {
    const { compiled, judgement, later } = findings;
    if (later && !later.isWaiting) return [];
    const structureId = compiled.structure.id;
    const isClosedDay = this.isClosed(findings.asOfDate);
    const unseen = await this.withEndedRuns(await this.store.open(structureId), findings);
    const moves: IncidentMove[] = [];
    const newcomers: PlaceResult[] = [];
    const move = (before: Incident | undefined, location: string, step: Step | undefined): void => {
      if (!step) return;
      const identity = { id: before?.id ?? randomUUID(), structureId, location, isNew: !before };
      moves.push({ before, after: Object.assign({}, step.found, identity), isEvent: step.isEvent });
    };

    await forEachYielding(judgement.results, (result) => {
      const before = unseen.size > 0 ? unseen.get(result.location) : undefined;
      if (before) {
        unseen.delete(result.location);
        move(before, result.location, stepAfter(before, result, findings, isClosedDay));
      } else if (result.status !== 'PASS' && verdictOf(result)) newcomers.push(result);
    });
    await forEachYielding(later ? [] : unseen.values(), (before) => {
      const why = whyNoResult(before.location, compiled, judgement);
      move(before, before.location, flagStep(before, why === 'NO_DATA' ? findings.noDataFlag : why));
    });
    const locations = newcomers.map(({ location }) => location);
    const closed = await this.withEndedRuns(await this.store.atPlaces(structureId, locations), findings);
    await forEachYielding(newcomers, (result) => {
      const before = closed.get(result.location);
      move(before, result.location, stepAfter(before, result, findings, isClosedDay));
    });
    return this.references.explain(moves, findings);
  }

  /**
   * By location. Where feeds deliver the day, a waiver or a wrong file can end a run that the next delivery shows to have
   * gone on. So a run that this very date has ended is kept at hand, for a breach to take up again.
   */
  private async withEndedRuns(
    incidents: readonly Incident[],
    { judgement, asOfDate }: Findings,
  ): Promise<Map<string, Resumable>> {
    const cleared = judgement.feeds
      ? incidents.filter((each) => each.asOfDate === asOfDate && each.resultStatus !== 'BREACH')
      : [];
    const ended = await this.store.runsEndedOn(cleared, asOfDate);
    return new Map(
      incidents.map((incident) => {
        const endedRun = ended.get(incident.id);
        return [incident.location, endedRun ? { ...incident, endedRun } : incident];
      }),
    );
  }

  /** Such a date does not lengthen a run of breaches. */
  isClosed(date: BusinessDate): boolean {
    const day = this.calendars.configured()?.kindOf(date);
    return day === 'weekend' || day === 'holiday';
  }
}

/** An earlier date moves only a place that no later one has judged, and the later ones keep it flagged. */
function stepAfter(
  before: Resumable | undefined,
  result: PlaceResult,
  { asOfDate, later, noDataFlag }: FlaggedFindings,
  isClosedDay: boolean,
): Step | undefined {
  const verdict = verdictOf(result);
  const resumes = verdict?.status === 'BREACH' && before?.endedRun !== undefined;
  const event =
    verdict &&
    afterResult(
      resumes ? { ...before, run: before.endedRun ?? null } : before,
      verdict,
      asOfDate,
      isClosedDay,
    );
  if (later) {
    if (!event || (before && before.asOfDate > asOfDate) || !later.isWaiting?.(result.location))
      return undefined;
    return { found: { ...event, flag: event.isOpen ? 'INCOMPLETE' : null }, isEvent: true };
  }
  const flag = flagOf(result, noDataFlag);
  if (event) return { found: flag ? { ...event, flag } : event, isEvent: true };
  return before && flagStep(before, flag);
}

function flagStep(
  { endedRun: _endedRun, ...before }: Resumable,
  flag: IncidentFlag | null,
): Step | undefined {
  const found = afterFlag(before, flag);
  return found && { found, isEvent: false };
}

function flagOf({ status }: PlaceResult, noDataFlag: IncidentFlag): IncidentFlag | null {
  if (status === 'NO_DATA') return noDataFlag;
  return status === 'ERROR' || status === 'INCOMPLETE' ? status : null;
}
