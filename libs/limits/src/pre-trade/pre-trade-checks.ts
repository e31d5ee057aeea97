import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import {
  Catalogue,
  type Cube,
  CubeMeasures,
  CubeQueries,
  type FactSnapshot,
  type FactState,
  FactStates,
  type FactValues,
  readFacts,
  type Store,
} from 'countersign/cube/internal';
import {
  type BusinessDate,
  Controls,
  InvalidProblem,
  strictWarning,
  TooLargeProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import type { CompiledStructure } from '../evaluation/compiled-structure.js';
import { CompiledStructures } from '../evaluation/compiled-structures.js';
import { PlaceAccess } from '../results/place-access.js';
import { answerOf } from '../results/result-reader.js';
import { StructureReader } from '../structures/structure-reader.js';
import type { Structure } from '../structures/structure.js';
import { factsDateOf } from './facts-date.js';
import { amountFieldsOf, checkAmounts, type Measured } from './missing-amounts.js';
import {
  MOST_UNCHECKED,
  type PreTradeAnswer,
  type PreTradeRequest,
  type PreTradeResult,
  type UncheckedFact,
} from './pre-trade-shapes.js';
import { PreTradeSettings } from './pre-trade-settings.js';
import { TouchedPlaces, type Trial } from './touched-places.js';
import { blocksTrade } from './trade-verdict.js';
import { type CheckedStructure, UnplacedFacts } from './unplaced-facts.js';

const UNGOVERNED =
  'No limit governs these facts. If one should, look for a member that is missing or misspelt.';

const UNPLACED_ELSEWHERE =
  'A structure that you may not see could not place a fact. Look for a field that is empty or misspelt.';

/** The limits and the facts as they stood at one moment. */
interface Reading {
  readonly asOfDate: BusinessDate;
  readonly all: readonly CompiledStructure[];
  /** Structures with limits whose cube has left the model, so that nobody can tell which store they read. */
  readonly lost: readonly CompiledStructure[];
  readonly snapshot: FactSnapshot;
  readonly state: FactState;
}

/** Would these facts break a limit? They are added to the live view for this one answer, and nothing is stored. */
@Injectable()
export class PreTradeChecks {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueries,
    private readonly measures: CubeMeasures,
    private readonly asOfDate: AsOfDateService,
    private readonly structures: StructureReader,
    private readonly compiled: CompiledStructures,
    private readonly touched: TouchedPlaces,
    private readonly access: PlaceAccess,
    private readonly settings: PreTradeSettings,
    private readonly unplaced: UnplacedFacts,
    private readonly states: FactStates,
    private readonly controls: Controls,
  ) {}

  async check(request: PreTradeRequest, caller: Caller): Promise<PreTradeAnswer> {
    const store = this.catalogue.store(request.server, request.store);
    this.checkRequest(store, request.facts);
    const { asOfDate, all, lost, snapshot, state } = await this.read(store, request.asOfDate);
    checkDates(store, request.facts, asOfDate);
    const loaded = { dates: state.dates(store.name), isEmpty: state.partsOf(store.name).length === 0 };
    const day = factsDateOf(store, loaded, { asOfDate, wasAskedFor: request.asOfDate !== undefined });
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
    const results = checked.flatMap(resultsOf);
    const unweighed = await checkAmounts(
      facts,
      await this.measured(checked, trial),
      this.settings.requireEveryAmount,
    );
    const unplaced = await this.unplaced.among({ store, facts, state, date: factsDate }, checked, caller);
    const { unchecked, doubts: gaps } = await this.shown(unplaced, lost, caller);
    const doubts = [...day.doubts, ...gaps, ...unweighed];
    const { isStrict } = this.controls;
    return {
      allowed: !results.some(({ blocks }) => blocks) && !(isStrict && doubts.length > 0),
      asOfDate,
      factsDate: day.factsDate,
      results: await this.access.keepVisible(results, caller),
      unchecked,
      warnings: [
        ...(isStrict ? doubts : doubts.map(strictWarning)),
        ...day.warnings,
        ...(results.length === 0 ? [UNGOVERNED] : []),
      ],
    };
  }

  private read(store: Store, wanted: BusinessDate | undefined): Promise<Reading> {
    return this.unit.snapshot(async () => {
      const asOfDate = wanted ?? (await this.asOfDate.currentOr());
      const onServer = (await this.structures.active()).filter(({ server }) => server === store.server);
      const on = (read: Store | undefined): Structure[] =>
        onServer.filter(({ server, cube }) => this.catalogue.findCube(server, cube)?.store === read);
      return {
        asOfDate,
        all: await this.compiled.of(on(store), asOfDate),
        lost: (await this.compiled.of(on(undefined), asOfDate)).filter(({ index }) => index.size > 0),
        snapshot: await this.queries.snapshot({ server: store.server }, SYSTEM_CALLER),
        state: await this.states.read(store.server),
      };
    });
  }

  private async measured(checked: readonly CheckedStructure[], trial: Trial): Promise<Measured[]> {
    const measured: Measured[] = [];
    for (const { compiled, cube } of checked.filter(({ changes }) => changes.length > 0)) {
      measured.push({
        fields: await this.amountFields(cube, compiled.structure.measure),
        governs: async (facts) => (await this.touched.of(compiled, cube, { ...trial, facts })).length > 0,
      });
    }
    return measured;
  }

  /** A structure that is hidden from the caller still casts its doubt, without its name. */
  private async shown(
    unplaced: readonly UncheckedFact[],
    lost: readonly CompiledStructure[],
    caller: Caller,
  ): Promise<{ unchecked: UncheckedFact[]; doubts: string[] }> {
    const lostIds = lost.map(({ structure }) => structure.id);
    const ids = [...new Set([...unplaced.map(({ structureId }) => structureId), ...lostIds])];
    if (ids.length === 0) return { unchecked: [], doubts: [] };
    const names = new Map((await this.access.structures(ids, caller)).map(({ id, name }) => [id, name]));
    const visible = unplaced.filter(({ structureId }) => names.has(structureId));
    const doubts = [
      ...doubtsAbout(visible),
      ...(visible.length < unplaced.length ? [UNPLACED_ELSEWHERE] : []),
      ...lostIds.map(
        (id) =>
          `${names.get(id) ?? 'A structure that you may not see'} was not checked, as its cube has left the model.`,
      ),
    ];
    return { unchecked: visible.slice(0, MOST_UNCHECKED), doubts: [...new Set(doubts)] };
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

function resultsOf({ compiled: { structure }, changes }: CheckedStructure): PreTradeResult[] {
  return changes.map(({ before, after }) => ({
    ...answerOf({ structureId: structure.id, structureName: structure.name }, after),
    valueBefore: before?.value ?? null,
    headroomBefore: before?.headroom ?? null,
    blocks: blocksTrade(before, after),
  }));
}

/** One sentence for all the facts, since `unchecked` has the rest. */
function doubtsAbout(unchecked: readonly UncheckedFact[]): string[] {
  const [first] = unchecked;
  if (!first) return [];
  const { size } = new Set(unchecked.map(({ structureId }) => structureId));
  const who = size === 1 ? first.structureName : `${size} structures`;
  const cut =
    unchecked.length > MOST_UNCHECKED
      ? ` Only ${MOST_UNCHECKED} of ${unchecked.length} faults are listed.`
      : '';
  return [`${who} could not place a fact, and did not weigh it. ${first.reason}${cut}`];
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
