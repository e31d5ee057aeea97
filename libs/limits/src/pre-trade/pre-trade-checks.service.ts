import { Injectable } from '@nestjs/common';
import { Catalogue, type FactValues, readFacts, type Store } from 'countersign/cube/internal';
import {
  type BusinessDate,
  ControlsService,
  InvalidProblem,
  strictWarning,
  TooLargeProblem,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { DataAccessRepository } from '../definitions/permissions/data-access.repository.js';
import type { PlaceFeeds } from '../evaluation/judging/place-feeds.js';
import { answerOf } from '../evaluation/results/result.dto.js';
import { PreTradeSettings } from '../settings/pre-trade-settings.js';
import { PreTradeDoubtsService } from './pre-trade-doubts.service.js';
import { PreTradeReadingsService } from './pre-trade-readings.service.js';
import type { PreTradeAnswer, PreTradeRequest, PreTradeResult } from './pre-trade.dto.js';
import { TouchedPlacesService } from './touched-places.service.js';
import { blocksTrade } from './trade-verdict.js';
import type { CheckedStructure } from './unplaced-facts.service.js';

const UNGOVERNED =
  'No limit governs these facts. If one should, look for a member that is missing or misspelt.';

/** Would these facts break a limit? They are added to the live view for this one answer, and nothing is stored. */
@Injectable()
export class PreTradeChecksService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly readings: PreTradeReadingsService,
    private readonly touched: TouchedPlacesService,
    private readonly doubts: PreTradeDoubtsService,
    private readonly access: DataAccessRepository,
    private readonly settings: PreTradeSettings,
    private readonly controls: ControlsService,
  ) {}

  async check(request: PreTradeRequest, caller: Caller): Promise<PreTradeAnswer> {
    const store = this.catalogue.store(request.server, request.store);
    this.checkRequest(store, request.facts);
    const { asOfDate, day, all, lost, snapshot, filled } = await this.readings.read(store, request.asOfDate);
    checkDates(store, request.facts, asOfDate);
    const factsDate = day.factsDate ?? asOfDate;
    const { asOfField } = store;
    const facts = asOfField
      ? request.facts.map((fact) => ({ ...fact, [asOfField]: factsDate }))
      : request.facts;
    const trial = { snapshot, asOfDate, factsDate, facts };

    const checked: CheckedStructure[] = [];
    for (const compiled of all) {
      const cube = this.catalogue.cube(store.server, compiled.structure.cube);
      checked.push({ compiled, cube, changes: await this.touched.of(compiled, cube, trial) });
    }
    const results = checked.flatMap((each) => resultsOf(each, filled.feeds.get(each.cube)));
    const unweighed = await this.doubts.onAmounts(checked, trial);
    const given = { store, facts, state: snapshot.state, date: factsDate };
    const { unchecked, doubts: gaps } = await this.doubts.onPlaces(given, checked, lost, caller);
    const doubts = [...day.doubts, ...unknownFeeds(results), ...gaps, ...unweighed];
    const { isStrict } = this.controls;
    return {
      allowed: !results.some(({ blocks }) => blocks) && !(isStrict && doubts.length > 0),
      asOfDate,
      factsDate: day.factsDate,
      ...(filled.standIns.length > 0 && { standIns: filled.standIns }),
      results: await this.access.atVisiblePlaces(caller, results),
      unchecked,
      warnings: [
        ...(isStrict ? doubts : doubts.map(strictWarning)),
        ...day.warnings,
        ...filled.warnings,
        ...(results.length === 0 ? [UNGOVERNED] : []),
      ],
    };
  }

  private checkRequest(store: Store, facts: readonly FactValues[]): void {
    const { maxFacts } = this.settings;
    if (facts.length > maxFacts)
      throw new TooLargeProblem(`A check may have ${maxFacts} facts.`, 'limits.pre-trade.max-facts');
    if (facts.length === 0)
      throw new InvalidProblem({
        fieldName: 'facts',
        reason: 'There are no facts to check.',
        action: 'Give at least one.',
      });
    if (!this.catalogue.cubes.some((cube) => cube.store === store)) {
      throw new InvalidProblem({
        fieldName: 'store',
        reason: `No cube measures the facts of ${store.name}, so no limit could be checked.`,
        action: 'Name the store that holds the trades.',
      });
    }
    // Values are checked here, so that a bad one is refused even where no limit would have read it.
    readFacts(store, facts);
  }
}

function resultsOf(
  { compiled: { structure }, changes }: CheckedStructure,
  feeds: PlaceFeeds | undefined,
): PreTradeResult[] {
  return changes.map(({ before, after }) => ({
    ...answerOf({ structureId: structure.id, structureName: structure.name }, feeds?.mark(after) ?? after),
    valueBefore: before?.value ?? null,
    headroomBefore: before?.headroom ?? null,
    blocks: blocksTrade(before, after),
  }));
}

/** A feed that bears on none of the touched places cannot change the answer. */
function unknownFeeds(results: readonly PreTradeResult[]): string[] {
  const feeds = new Set(results.flatMap(({ missingFeeds = [] }) => missingFeeds));
  const doubts = [...feeds].map(
    ({ store, feed }) =>
      `The feed ${feed} of ${store} is missing and has no earlier delivery, so it is not known whether these facts fit.`,
  );
  return [...new Set(doubts)];
}

/** A fact of another date would touch no place, and so be allowed whatever its size. */
function checkDates({ asOfField }: Store, facts: readonly FactValues[], asOfDate: BusinessDate): void {
  if (asOfField === undefined) return;
  const errors = facts.flatMap((fact, index) => {
    if ((fact[asOfField] || asOfDate) === asOfDate) return [];
    const reason = `The fact's ${asOfField} is not ${asOfDate}, the date of the check.`;
    return [
      { index, fieldName: asOfField, reason, action: 'Leave it out, or give the same date as asOfDate.' },
    ];
  });
  if (errors.length > 0) throw new InvalidProblem(errors);
}
