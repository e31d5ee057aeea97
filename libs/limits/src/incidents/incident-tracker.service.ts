import { randomUUID } from 'node:crypto';
import { Injectable, Logger } from '@nestjs/common';
import { CalendarsService } from 'countersign/calendar/internal';
import { parseScope } from 'countersign/cube/internal';
import { asProblem, Clock, forEachYielding, UnitOfWork } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import type { Findings } from '../evaluation/runs/findings-listener.js';
import { type PlaceResult, withoutFigure } from '../rules/place-judge.js';
import { IncidentEventsService } from './incident-events.service.js';
import { type IncidentMove, IncidentStepsService } from './incident-steps.service.js';
import { IncidentValidationService } from './incident-validation.service.js';
import type { Incident, IncidentFindings, IncidentFlag } from './incident.js';
import { IncidentsRepository } from './incidents.repository.js';
import { afterFlag, afterResult, isJudged, type JudgedResult } from './next-findings.js';

interface FlaggedFindings extends Findings {
  /** The flag of a place without facts. A review closes an incident with `NO_DATA`, and none with `ERROR`. */
  readonly noDataFlag: 'NO_DATA' | 'ERROR';
}

interface Tracked {
  readonly stored: readonly IncidentMove[];
  /** An error for each change that could not be stored. */
  readonly refused: readonly PlaceResult[];
}

/** Opens and moves a structure's incidents after an evaluation. One whose findings are as before costs no write. */
@Injectable()
export class IncidentTrackerService {
  private readonly logger = new Logger('Incidents');

  constructor(
    private readonly store: IncidentsRepository,
    private readonly validation: IncidentValidationService,
    private readonly steps: IncidentStepsService,
    private readonly events: IncidentEventsService,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
    private readonly calendars: CalendarsService,
  ) {}

  /** A refusing validator or a broken process must neither hide the structure's results nor stop other structures. */
  async track(findings: FlaggedFindings): Promise<Tracked> {
    const moves = await this.movesOf(findings);
    if (moves.length === 0) return { stored: [], refused: [] };
    try {
      return await this.unit.attempt(() => this.apply(moves, findings));
    } catch (error) {
      const { status, message } = asProblem(error);
      if (status === 503) throw error;
      this.logger.error(`The incidents of ${findings.compiled.structure.id} were not stored.`, error);
      return { stored: [], refused: moves.map((move) => refusalOf(move, message)) };
    }
  }

  private async apply(
    moves: readonly IncidentMove[],
    { evaluationId, compiled }: Findings,
  ): Promise<Tracked> {
    const since = this.clock.now();
    const reasons = await this.validation.refusals(
      moves.map(({ after }) => after),
      SYSTEM_CALLER,
    );
    const stored = moves.filter(({ after }) => !reasons.has(after));
    await this.steps.take(stored, compiled.structure, evaluationId);
    await this.events.publish([compiled.structure.id], since);
    const refused = moves.flatMap((move) => {
      const reason = reasons.get(move.after);
      return reason === undefined ? [] : [refusalOf(move, reason)];
    });
    return { stored, refused };
  }

  private async movesOf(findings: FlaggedFindings): Promise<IncidentMove[]> {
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
      move(before, before.location, afterFlag(before, flagWithoutResult(before.location, findings)), false);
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
    return moves;
  }
}

/** Why a place got no result. A limit that could not be compiled may be its own, so that is no proof of having none. */
function flagWithoutResult(
  location: string,
  { compiled: { index }, judgement, noDataFlag }: FlaggedFindings,
): IncidentFlag {
  const place = parseScope(location);
  const set = index.levelSetOf(place);
  if (!set || index.limitsAt(place).length === 0) return index.faults.length > 0 ? 'ERROR' : 'NO_LIMIT';
  return judgement.failures.has(set) ? 'ERROR' : noDataFlag;
}

function refusalOf({ after }: IncidentMove, reason: string): PlaceResult {
  const error = `The incident of a ${after.flag ?? after.resultStatus} result was refused: ${reason}`;
  return withoutFigure({ id: after.limitId, value: after.limitValue }, after.location, error);
}

function byLocation(incidents: readonly Incident[]): Map<string, Incident> {
  return new Map(incidents.map((incident) => [incident.location, incident]));
}
