import { Injectable } from '@nestjs/common';
import { Catalogue, type Level, resolveLevel, type Scope } from 'countersign/cube/internal';
import {
  type BusinessDate,
  forEachYielding,
  InvalidProblem,
  MissingProblem,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { spellAsKeys } from '../evaluation/judging/compiled-structure.js';
import { figureAt, rowsOf } from '../evaluation/judging/level-set-query.js';
import { StructureJudgeService } from '../evaluation/judging/structure-judge.service.js';
import { DataAccessRepository } from '../definitions/permissions/data-access.repository.js';
import { ResultHistoryRepository } from '../evaluation/results/result-history.repository.js';
import { answerOf } from '../evaluation/results/result.dto.js';
import { exact, type Exact, printExact, readExact, subtract } from '../rules/exact.js';
import { decidingRule, type GoverningRule, type RankedLimit } from '../rules/governing-limit.js';
import { type PlaceResult, withoutFigure } from '../rules/place-judge.js';
import { printPlace, totalOf } from '../rules/place.js';
import { type Amounts, contributorLevel, largestChanges, largestContributors } from './contributors.js';
import type { ChangeSince, ExplainQuery, Explanation } from './explain.dto.js';
import { type StructureReading, StructureReadingsService } from './structure-readings.service.js';

const REASONS: Record<GoverningRule, string> = {
  HIGHER_PRECEDENCE: 'has a higher precedence',
  MORE_NAMED_LEVELS: 'names more levels with =',
  MORE_EXCLUDING_LEVELS: 'names more levels with <>',
  TEMPORARY: 'is temporary',
  STRICTER_VALUE: 'is stricter',
  LOWER_ID: 'has the lower ID',
};

/** The place that is being explained. */
interface Subject extends StructureReading {
  readonly place: Scope;
  readonly location: string;
  readonly limit: RankedLimit;
  readonly level: Level | undefined;
}

/** Says why a place's limit governs it, what makes up its figure, what has changed, and how it has stood before. */
@Injectable()
export class ExplainService {
  constructor(
    private readonly readings: StructureReadingsService,
    private readonly access: DataAccessRepository,
    private readonly structureJudge: StructureJudgeService,
    private readonly histories: ResultHistoryRepository,
    private readonly catalogue: Catalogue,
  ) {}

  async explain(structureId: string, query: ExplainQuery, caller: Caller): Promise<Explanation> {
    const reading = await this.readings.open(structureId, query.asOfDate, caller);
    const { asOfDate, cube, rules } = reading;
    const place = this.placeOf(reading, query.location);
    const location = printPlace(reading.structure.scopeKeys, place);
    const [limit, ...rivals] = await this.limitsSeen(reading, place, location, caller);
    const level = query.level === undefined ? contributorLevel(cube, place) : resolveLevel(cube, query.level);
    const subject = { ...reading, place, location, limit, level };
    const result = await this.judge(subject, asOfDate);
    const amounts = await amountsOf(subject, asOfDate);
    const overruled = rivals.map((rival) => ({
      limitId: rival.id,
      limitValue: rival.value,
      rule: decidingRule(limit, rival, rules.isCeiling),
    }));
    const [runnerUp] = overruled;
    const history = await this.histories.of(
      reading.structure,
      { location },
      { until: asOfDate, dates: query.dates },
      caller,
    );
    return {
      asOfDate,
      result: answerOf({ structureId, structureName: reading.structure.name }, result),
      reason: runnerUp
        ? `${limit.id} governs over ${runnerUp.limitId} because it ${REASONS[runnerUp.rule]}.`
        : `${limit.id} is the only limit${reading.isWhole ? '' : ' that you may see'} at this place.`,
      overruled,
      level: level?.name ?? null,
      contributors: await largestContributors(amounts, query.top),
      since: await this.since(subject, result, amounts, query.top),
      history: history.map(({ location: _location, headroom, error, ...point }) => point),
    };
  }

  private placeOf({ structure, cube }: StructureReading, text: string): Scope {
    const scope = spellAsKeys(structure, cube, this.catalogue.scope(cube, text));
    const named = scope.filter(({ totalled }) => !totalled);
    if (named.every(({ negated, members }) => !negated && members.length === 1))
      return [...named, ...totalOf(scope)];
    throw new InvalidProblem({
      fieldName: 'location',
      reason: 'The location is more than one place.',
      action: 'Name one member on each level that is not totalled, as a result does.',
    });
  }

  /** The governing limit first. A hidden place and one without a limit get the same answer. */
  private async limitsSeen(
    reading: StructureReading,
    place: Scope,
    location: string,
    caller: Caller,
  ): Promise<[RankedLimit, ...RankedLimit[]]> {
    const { structure, index, asOfDate } = reading;
    const limits = index.limitsAt(place);
    const candidates = limits.map((limit) => ({
      limitId: limit.id,
      location,
      limit,
    }));
    const [governing] = await this.access.atVisiblePlaces(caller, candidates.slice(0, 1));
    const visible = await this.access.visibleLimitIds(
      caller,
      limits.map(({ id }) => id),
    );
    if (governing) return [governing.limit, ...limits.slice(1).filter(({ id }) => visible.has(id))];
    throw new MissingProblem(`No limit of ${structure.name} governs ${location} on ${asOfDate}.`);
  }

  private async judge(subject: Subject, asOfDate: BusinessDate): Promise<PlaceResult> {
    const { snapshot, structure, place, limit, location } = subject;
    const feeds = await this.structureJudge.feedsOf(subject.cube, asOfDate, snapshot.state);
    const cells = await snapshot.cells({
      cube: structure.cube,
      asOfDate,
      scope: place,
      measures: [structure.measure],
    });
    const result =
      cells.rowCount === 0
        ? withoutFigure(limit, location)
        : this.structureJudge.placeJudge(subject).judge(limit, location, figureAt(cells, 0));
    return feeds?.mark(result) ?? result;
  }

  private async since(
    subject: Subject,
    { value }: PlaceResult,
    amounts: Amounts,
    top: number,
  ): Promise<ChangeSince | null> {
    const asOfDate = subject.snapshot
      .dates(subject.cube.store.name)
      .findLast((date) => date < subject.asOfDate);
    if (asOfDate === undefined) return null;
    const { value: valueBefore, missingFeeds } = await this.judge(subject, asOfDate);
    return {
      asOfDate,
      valueBefore,
      ...(missingFeeds && { missingFeeds }),
      change:
        value === null || valueBefore === null
          ? null
          : printExact(subtract(exact(value), exact(valueBefore))),
      largest: await largestChanges(await amountsOf(subject, asOfDate), amounts, top),
    };
  }
}

async function amountsOf(
  { snapshot, structure, place, level }: Subject,
  asOfDate: BusinessDate,
): Promise<Amounts> {
  const amounts = new Map<string, Exact | null>();
  if (!level) return amounts;
  const query = {
    cube: structure.cube,
    asOfDate,
    scope: place,
    levels: [level.name],
    measures: [structure.measure],
  };
  const cells = await snapshot.cells({ ...query, interactive: true });
  await forEachYielding(rowsOf(cells), (row) => {
    const figure = figureAt(cells, row);
    amounts.set(cells.members[0]?.[row] as string, (typeof figure === 'string' && readExact(figure)) || null);
  });
  return amounts;
}
