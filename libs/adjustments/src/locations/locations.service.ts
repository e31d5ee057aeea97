import { Injectable } from '@nestjs/common';
import { amountColumn } from 'countersign/cube/internal';
import { AdjustmentSettings } from '../adjustment-settings.js';
import type { AdjustedLocation, MatchedFacts } from '../executions/adjustment-executors.js';
import { locationFault } from '../executions/adjustment-input.js';
import type { ValueField } from '../executions/input-retrievers.js';
import type { Outcome } from '../executions/outcome.dto.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { changesTable } from '../overlays/overlay-tables.js';
import { OverlayTotalsService } from '../overlays/overlay-totals.service.js';
import { ChangeEntries } from './change-entries.js';
import { changeRows, madeUpRow } from './change-sql.js';
import { matchColumns, matchSql, netMatches } from './matched-facts.js';
import { NewFactsService } from './new-facts.service.js';
import { type Place, rowsAt } from './place.js';
import { RollOversService } from './roll-overs.service.js';

/** A whole number of eighteen digits always fits an integer field. */
const INTEGER = { digits: 18, places: 0 };

/** Gives executors the facts at an adjustment's location, and stores the rows that they write. */
@Injectable()
export class LocationsService {
  constructor(
    private readonly settings: AdjustmentSettings,
    private readonly newFacts: NewFactsService,
    private readonly storage: OverlayStorageService,
    private readonly totals: OverlayTotalsService,
    private readonly rollOvers: RollOversService,
  ) {}

  open(place: Place): AdjustedLocation {
    let known: Promise<ValueField> | undefined;
    const valueField = (): Promise<ValueField> => (known ??= this.valueField(place));
    return {
      valueField,
      read: async (scenarios) => this.read(place, await valueField(), scenarios),
      append: async (facts, scenarios, rows) =>
        this.append(place, facts, new ChangeEntries(await valueField(), scenarios, facts, rows)),
      rollOver: (from, inverse, rolled) =>
        this.rollOvers.write(place, from, inverse.inputType, rolled.inputType),
    };
  }

  private async valueField({ overlay, type: { cube, fields } }: Place): Promise<ValueField> {
    const [field] = fields;
    const { name, type } = field;
    const scalar = { name, ...('scale' in type ? { digits: type.precision, places: type.scale } : INTEGER) };
    if (type.kind !== 'vector') return scalar;
    const rows = (await this.storage.prepare(cube.store)).rows([overlay], [amountColumn(field)]);
    const scenarios = (await this.totals.vectorLengths(cube.store, rows, [field])).get(field);
    if (scenarios !== undefined) return { ...scalar, scenarios };
    throw locationFault(
      `No fact of the task has a ${name}, so its scenarios are not known.`,
      'Load some, and restart the task.',
    );
  }

  private async read(
    place: Place,
    { places }: ValueField,
    scenarios: readonly number[],
  ): Promise<MatchedFacts> {
    const { cube, fields } = place.type;
    const sql = await this.storage.prepare(cube.store);
    const matches = matchSql(sql, rowsAt(sql, place, matchColumns(fields[0])), fields[0]);
    return netMatches(this.storage.stream(cube.store, matches), scenarios, places, this.settings.maxValues);
  }

  private async append(place: Place, facts: MatchedFacts, entries: ChangeEntries): Promise<Outcome> {
    const { store } = place.type.cube;
    const sql = await this.storage.prepare(store);
    const made = facts.ids.length > 0 ? undefined : await this.newFacts.at(sql, place);
    const { relation, count } = made
      ? { relation: madeUpRow(sql, place, made.values, entries), count: 1 }
      : await changeRows(sql, place, entries);
    const { id, rows } = await this.storage.write(store, changesTable(store), relation);
    if (rows !== count) throw new Error(`The adjustment has ${count} rows, and the engine stored ${rows}.`);
    return {
      batch: id,
      claimsFacts: false,
      effects: [entries.effect],
      facts: facts.ids.length,
      leftOut: 0,
      warnings: made?.warnings,
    };
  }
}
