import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  CubeRestrictionsService,
  FactState,
  FactStatesService,
  nearestAmong,
  printScope,
  resolveLevel,
} from 'countersign/cube/internal';
import {
  ControlsService,
  didYouMean,
  InvalidProblem,
  strictWarning,
  type ValidationError,
} from 'countersign/platform/internal';
import { locationFault } from '../executions/adjustment-input.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { MadeUpFact } from './made-up-fact.js';
import { HOLDER, MemberLookups } from './member-lookups.js';
import type { Place } from './place.js';

export interface NewFact {
  /** By column. */
  readonly values: ReadonlyMap<string, string | null>;
  readonly warnings: readonly string[];
}

/** Decides whether an adjustment that matches no fact may make a row, and with which members. */
@Injectable()
export class NewFactsService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly restrictions: CubeRestrictionsService,
    private readonly states: FactStatesService,
    private readonly freezes: FreezesRepository,
    private readonly storage: OverlayStorageService,
    private readonly controls: ControlsService,
  ) {}

  async at(sql: OverlaySql, place: Place): Promise<NewFact> {
    const { overlay: own, type, location, asker, createFact } = place;
    const rivals = (await this.freezes.onDates(own.server, own.store, [own.asOfDate])).filter(
      ({ id }) => id !== own.id,
    );
    const lookups = new MemberLookups(this.storage, sql, {
      own,
      overlays: [own, ...rivals],
      references: new FactState(await this.freezes.referenceState(own.id)),
      live: await this.states.read(own.server),
    });
    const fact = new MadeUpFact(
      type.cube,
      location,
      own.asOfDate,
      lookups,
      (home) => asker !== undefined && this.restrictions.contains(asker, type.cube, home),
    );
    const twin = await this.factOfSameKey(place, fact, lookups);
    await fact.complete();
    const remarks = [...twin, ...(await unknownMembers(place, fact, lookups))];
    const faults = [...(createFact ? [] : [unconfirmed(place, remarks)]), ...this.missingRates(place, fact)];
    if (faults.length > 0 && this.controls.isStrict) throw new InvalidProblem(faults);
    const warnings = faults.map(({ reason, action }) => strictWarning(`${reason} ${action}`));
    return { values: fact.values, warnings: createFact ? [...remarks, ...warnings] : warnings };
  }

  /** Refuses a location that names, by its key, a fact of another task. One of this task gives a remark. */
  private async factOfSameKey(
    { overlay, type: { cube } }: Place,
    fact: MadeUpFact,
    lookups: MemberLookups,
  ): Promise<string[]> {
    const { key } = cube.store;
    const sought = key.flatMap((column) => {
      const value = fact.values.get(column);
      return typeof value === 'string' ? [[column, value] as const] : [];
    });
    if (sought.length < key.length) return [];
    const scope = this.catalogue.scope(cube, overlay.scope);
    const fields = scope.map(({ level }) => resolveLevel(cube, level).field);
    const { rows, values } = await lookups.inFacts(new Map(sought), [...fields, HOLDER]);
    if (rows === 0) return [];
    const cause = fact.termsOn(key);
    const holder = values.get(HOLDER.column);
    if (holder === overlay.id) return [`The task has ${printScope(cause)}, but not at this location.`];
    fact.refuseOutside(scope, values, cause);
    if (holder === null)
      return [
        `${printScope(cause)} was loaded after the freeze, and will count beside the new row. A restart takes it in.`,
      ];
    throw locationFault(`Another task has frozen ${printScope(cause)}.`, 'Adjust it in that task.');
  }

  /** A row with no rate would make the converted measure an error in every total that holds it. */
  private missingRates({ type }: Place, { values }: MadeUpFact): ValidationError[] {
    const [moved] = type.fields;
    const cubes = this.catalogue.cubes.filter(({ store }) => store === type.cube.store);
    const faults = new Map<string, ValidationError>();
    for (const measure of cubes.flatMap(({ measures }) => [...measures.values()])) {
      const rate = 'times' in measure && measure.field.column === moved.column ? measure.times : undefined;
      if (!rate || typeof values.get(rate.column) === 'string' || faults.has(rate.column)) continue;
      faults.set(rate.column, {
        fieldName: 'location',
        reason: `The new row finds no ${rate.name} in ${rate.store}, so ${measure.name} cannot be computed for any total that holds it.`,
        action: `Name a member that has a ${rate.name}, or load the rate and restart the task.`,
      });
    }
    return [...faults.values()];
  }
}

function unconfirmed({ location }: Place, remarks: readonly string[]): ValidationError {
  const reason = `No fact of the task matches ${printScope(location) || 'the location'}, so it takes a new row.`;
  return {
    fieldName: 'location',
    reason: [reason, ...remarks].join(' '),
    action: 'Correct the location, or confirm the new row with createFact.',
  };
}

/** A new key is what a late trade has, so it is no misspelling. */
async function unknownMembers({ type }: Place, fact: MadeUpFact, lookups: MemberLookups): Promise<string[]> {
  const remarks: string[] = [];
  for (const [{ name, field }, member] of fact.named) {
    if (fact.referenced.has(field.column) || type.cube.store.key.includes(field.column)) continue;
    if ((await lookups.inFacts(new Map([[field.column, member]]))).rows > 0) continue;
    const nearest = nearestAmong(await lookups.ownMembers(field))(member);
    const hint = didYouMean(nearest);
    remarks.push(`Neither the day's facts nor the reference data know the ${name} "${member}".${hint}`);
  }
  return remarks;
}
