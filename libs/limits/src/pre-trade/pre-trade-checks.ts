import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  CubeMeasures,
  CubeQueries,
  type FactValues,
  readFacts,
  type Store,
} from 'countersign/cube';
import { type BusinessDate, InvalidProblem, TooLargeProblem, UnitOfWork } from 'countersign/platform';
import { type Caller, SYSTEM_CALLER } from 'countersign/security';
import { AsOfDate } from '../as-of-date/as-of-date.js';
import { CompiledStructures } from '../evaluation/compiled-structures.js';
import { PlaceAccess } from '../results/place-access.js';
import { answerOf } from '../results/result-reader.js';
import { StructureReader } from '../structures/structure-reader.js';
import { amountFieldsOf, checkAmounts, type Measured } from './missing-amounts.js';
import type { PreTradeAnswer, PreTradeRequest, PreTradeResult } from './pre-trade-shapes.js';
import { PreTradeSettings } from './pre-trade-settings.js';
import { TouchedPlaces } from './touched-places.js';
import { blocksTrade } from './trade-verdict.js';

const UNGOVERNED =
  'No limit governs these facts. If one should, look for a member that is missing or misspelt.';

/** Would these facts break a limit? They are added to the live view for this one answer, and nothing is stored. */
@Injectable()
export class PreTradeChecks {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueries,
    private readonly measures: CubeMeasures,
    private readonly asOfDate: AsOfDate,
    private readonly structures: StructureReader,
    private readonly compiled: CompiledStructures,
    private readonly touched: TouchedPlaces,
    private readonly access: PlaceAccess,
    private readonly settings: PreTradeSettings,
  ) {}

  async check(request: PreTradeRequest, caller: Caller): Promise<PreTradeAnswer> {
    const store = this.catalogue.store(request.server, request.store);
    this.checkRequest(store, request.facts);
    const { asOfDate, all, snapshot } = await this.unit.snapshot(async () => {
      const date = request.asOfDate ?? (await this.asOfDate.currentOr());
      const onStore = (await this.structures.active()).filter(
        ({ server, cube }) => this.catalogue.findCube(server, cube)?.store === store,
      );
      return {
        asOfDate: date,
        all: await this.compiled.of(onStore, date),
        snapshot: await this.queries.snapshot({ server: store.server }, SYSTEM_CALLER),
      };
    });
    const trial = { snapshot, asOfDate, facts: onDate(store, request.facts, asOfDate) };
    const results: PreTradeResult[] = [];
    const measured: Measured[] = [];
    for (const compiled of all) {
      const { id, name, server, measure } = compiled.structure;
      const cube = this.catalogue.cube(server, compiled.structure.cube);
      const changes = await this.touched.of(compiled, cube, trial);
      if (changes.length === 0) continue;
      measured.push({
        fields: await this.amountFields(cube, measure),
        governs: async (facts) => (await this.touched.of(compiled, cube, { ...trial, facts })).length > 0,
      });
      for (const { before, after } of changes) {
        results.push({
          ...answerOf({ structureId: id, structureName: name }, after),
          valueBefore: before?.value ?? null,
          blocks: blocksTrade(before, after),
        });
      }
    }
    const unweighed = await checkAmounts(trial.facts, measured, this.settings.requireEveryAmount);
    const isUnloaded = store.asOfField !== undefined && !snapshot.dates(store.name).includes(asOfDate);
    return {
      allowed: !results.some(({ blocks }) => blocks),
      asOfDate,
      results: await this.access.keepVisible(results, caller),
      warnings: [
        ...(isUnloaded
          ? [`${store.name} has no facts for ${asOfDate}, so these were judged by themselves.`]
          : []),
        ...(results.length === 0 ? [UNGOVERNED] : []),
        ...unweighed,
      ],
    };
  }

  private async amountFields(cube: Cube, measure: string): Promise<string[]> {
    const measures = cube.measures.has(measure) ? cube.measures : await this.measures.of(cube);
    return amountFieldsOf(measure, measures, cube.store);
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

/** A fact of another date would touch no place, and so be allowed whatever its size. */
function onDate(
  { asOfField }: Store,
  facts: readonly FactValues[],
  asOfDate: BusinessDate,
): readonly FactValues[] {
  if (asOfField === undefined) return facts;
  const errors = facts.flatMap((fact, index) => {
    if ((fact[asOfField] || asOfDate) === asOfDate) return [];
    const reason = `The fact's ${asOfField} is not ${asOfDate}, the date of the check.`;
    return [
      { index, fieldName: asOfField, reason, action: 'Leave it out, or give the same date as asOfDate.' },
    ];
  });
  if (errors.length > 0) throw new InvalidProblem(errors);
  return facts.map((fact) => ({ ...fact, [asOfField]: asOfDate }));
}
