import { Injectable } from '@nestjs/common';
import { type Cube, CubeMeasuresService, type NewFacts } from 'countersign/cube/internal';
import type { Caller } from 'countersign/security/internal';
import { VisibleStructuresRepository } from '../definitions/inventory/visible-structures.repository.js';
import type { CompiledStructure } from '../evaluation/judging/compiled-structure.js';
import { PreTradeSettings } from '../settings/pre-trade-settings.js';
import { amountFieldsOf, checkAmounts, type Measured } from './missing-amounts.js';
import { MOST_UNCHECKED, type UncheckedFact } from './pre-trade.dto.js';
import { TouchedPlacesService, type Trial } from './touched-places.service.js';
import { type CheckedStructure, UnplacedFactsService } from './unplaced-facts.service.js';

const UNPLACED_ELSEWHERE =
  'A structure that you may not see could not place a fact. Look for a field that is empty or misspelt.';

/** Finds what a check could not weigh: amounts that are missing, and facts that a structure could not place. */
@Injectable()
export class PreTradeDoubtsService {
  constructor(
    private readonly touched: TouchedPlacesService,
    private readonly unplaced: UnplacedFactsService,
    private readonly structures: VisibleStructuresRepository,
    private readonly measures: CubeMeasuresService,
    private readonly settings: PreTradeSettings,
  ) {}

  async onAmounts(checked: readonly CheckedStructure[], trial: Trial): Promise<string[]> {
    return checkAmounts(trial.facts, await this.measured(checked, trial), this.settings.requireEveryAmount);
  }

  /** A structure that is hidden from the caller still casts its doubt, without its name. */
  async onPlaces(
    given: NewFacts,
    checked: readonly CheckedStructure[],
    lost: readonly CompiledStructure[],
    caller: Caller,
  ): Promise<{ unchecked: UncheckedFact[]; doubts: string[] }> {
    const unplaced = await this.unplaced.among(given, checked, caller);
    const lostIds = lost.map(({ structure }) => structure.id);
    const ids = [...new Set([...unplaced.map(({ structureId }) => structureId), ...lostIds])];
    if (ids.length === 0) return { unchecked: [], doubts: [] };
    const names = new Map((await this.structures.byIds(ids, caller)).map(({ id, name }) => [id, name]));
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

  private async amountFields(cube: Cube, measure: string): Promise<string[]> {
    const measures = cube.measures.has(measure) ? cube.measures : await this.measures.of(cube);
    return amountFieldsOf(measure, measures, cube.store);
  }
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
