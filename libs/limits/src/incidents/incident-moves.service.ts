import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { CalendarsService } from 'countersign/calendar/internal';
import { forEachYielding } from 'countersign/platform/internal';
import type { Findings } from '../evaluation/runs/findings-listener.js';
import { whyNoResult } from '../evaluation/runs/why-no-result.js';
import type { IncidentMove } from './incident-steps.service.js';
import type { Incident, IncidentFindings } from './incident.js';
import { IncidentsRepository } from './incidents.repository.js';
import { afterFlag, afterResult, isJudged, type JudgedResult } from './next-findings.js';
import { ReferenceChangesService } from './reference-changes.service.js';

export interface FlaggedFindings extends Findings {
  /** The flag of a place without facts. A review closes an incident with `NO_DATA`, and none with `ERROR`. */
  readonly noDataFlag: 'NO_DATA' | 'ERROR';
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
    const { asOfDate, compiled, judgement } = findings;
    const structureId = compiled.structure.id;
    const unseen = byLocation(await this.store.open(structureId));
    const moves: IncidentMove[] = [];
    const newcomers: JudgedResult[] = [];
    const move = (
      before: Incident | undefined,
      location: string,
      found: IncidentFindings | undefined,
      isEvent: boolean,
    ): void => {
      if (!found) return;
      const identity = { id: before?.id ?? randomUUID(), structureId, location, isNew: !before };
      const after = Object.assign({}, found, identity);
      moves.push({ before, after, isEvent });
    };

    const day = this.calendars.configured()?.kindOf(asOfDate);
    const isClosedDay = day === 'weekend' || day === 'holiday';
    await forEachYielding(judgement.results, (result) => {
      const before = unseen.size > 0 ? unseen.get(result.location) : undefined;
      if (!before) {
        if (isJudged(result) && result.status !== 'PASS') newcomers.push(result);
        return;
      }
      unseen.delete(result.location);
      const event = isJudged(result) ? afterResult(before, result, asOfDate, isClosedDay) : undefined;
      const unjudged = result.status === 'ERROR' ? 'ERROR' : findings.noDataFlag;
      const flag = isJudged(result) ? null : unjudged;
      move(before, result.location, event ?? afterFlag(before, flag), event !== undefined);
    });
    await forEachYielding(unseen.values(), (before) => {
      const why = whyNoResult(before.location, compiled, judgement);
      move(before, before.location, afterFlag(before, why === 'NO_DATA' ? findings.noDataFlag : why), false);
    });
    const closed = byLocation(
      await this.store.atPlaces(
        structureId,
        newcomers.map(({ location }) => location),
      ),
    );
    await forEachYielding(newcomers, (result) => {
      const before = closed.get(result.location);
      move(before, result.location, afterResult(before, result, asOfDate), true);
    });
    return this.references.explain(moves, findings);
  }
}

function byLocation(incidents: readonly Incident[]): Map<string, Incident> {
  return new Map(incidents.map((incident) => [incident.location, incident]));
}
