import { Injectable } from '@nestjs/common';
import {
  type Cube,
  FactPlacementService,
  type Field,
  KnownMembersService,
  type NewFacts,
  NO_MEMBER,
  type Placement,
  plainSpelling,
} from 'countersign/cube/internal';
import { didYouMean, forEachYielding, groupBy } from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import type { CompiledStructure } from '../evaluation/judging/compiled-structure.js';
import type { LevelSet } from '../rules/limit-index.js';
import { membersOf } from '../rules/place.js';
import { NeededLevels } from './needed-levels.js';
import type { UncheckedFact } from './pre-trade.dto.js';
import type { PlaceChange } from './touched-places.service.js';

/** A structure on the facts' store, with the governed places that the facts touch. */
export interface CheckedStructure {
  readonly compiled: CompiledStructure;
  readonly cube: Cube;
  readonly changes: readonly PlaceChange[];
}

/** A value for which a structure may not have weighed a fact. */
interface Gap {
  readonly structure: CheckedStructure;
  readonly index: number;
  readonly field: Field;
  readonly value: string | null;
  /** The store in which the value leads to no row. A value that has none is in doubt only for its spelling. */
  readonly missingIn?: string;
  /** The value has a row there, but it is a node with others under it. */
  readonly isParent?: boolean;
  /** A limit names a member that is spelt almost like the value. */
  readonly isLikeNamed?: boolean;
}

type Placements = ReadonlyMap<Field, readonly Placement[]>;

/** Finds the facts that a structure could not place. They touch none of its limits, however large they are. */
@Injectable()
export class UnplacedFactsService {
  private readonly needs = new WeakMap<LevelSet, NeededLevels>();

  constructor(
    private readonly placement: FactPlacementService,
    private readonly members: KnownMembersService,
  ) {}

  /** For every structure, whoever may see it. Only the nearest members depend on the caller. */
  async among(
    given: NewFacts,
    structures: readonly CheckedStructure[],
    caller: Caller,
  ): Promise<UncheckedFact[]> {
    const fields = structures.flatMap((each) =>
      this.needsOf(each).flatMap((need) => [...need.fields.values()]),
    );
    const placements = await this.placement.of(given, [...new Set(fields)]);
    const gaps: Gap[] = [];
    for (const structure of structures) {
      const opened = membersOfNewPlaces(structure.changes);
      const needs = this.needsOf(structure);
      await forEachYielding(given.facts.keys(), (index) => {
        const found = needs.flatMap((need) => gapsOf(need, placements, index, opened));
        for (const gap of new Map(found.map((each) => [each.field, each])).values())
          gaps.push({ ...gap, structure, index });
      });
    }
    return gaps.length === 0 ? [] : this.explain(gaps, given, caller);
  }

  private needsOf({ compiled, cube }: CheckedStructure): NeededLevels[] {
    return compiled.index.levelSets.map((set) => {
      const need = this.needs.get(set) ?? new NeededLevels(set, cube);
      this.needs.set(set, need);
      return need;
    });
  }

  /** Drops the values in doubt that turn out to be members, or to be like none. */
  private async explain(gaps: readonly Gap[], { date }: NewFacts, caller: Caller): Promise<UncheckedFact[]> {
    const explained = new Map<Gap, string | null>();
    const kindOf = ({ structure, field, missingIn }: Gap): string =>
      JSON.stringify([structure.cube.name, field.column, missingIn]);
    for (const alike of groupBy(gaps, kindOf).values()) {
      const [{ structure, field, missingIn }] = alike as [Gap];
      const values = alike.flatMap(({ value }) => value ?? []);
      const area = { asOfDate: date, onlyReferences: missingIn !== undefined };
      const shown = await this.members.unknownAmong(structure.cube, field, values, caller, area);
      const all = missingIn
        ? shown
        : await this.members.unknownAmong(structure.cube, field, values, SYSTEM_CALLER, area);
      for (const gap of alike) {
        const { value } = gap;
        if (value === null) explained.set(gap, null);
        else if (missingIn || (all.has(value) && (gap.isLikeNamed || isAlike(value, all.get(value)))))
          explained.set(gap, shown.get(value) ?? null);
      }
    }
    return gaps.flatMap((gap) => (explained.has(gap) ? [uncheckedOf(gap, explained.get(gap) ?? null)] : []));
  }
}

/** A member that a limit names is placed, whatever its reference says. */
function gapsOf(
  need: NeededLevels,
  placements: Placements,
  index: number,
  opened: ReadonlySet<string>,
): Omit<Gap, 'structure' | 'index'>[] {
  const gaps: Omit<Gap, 'structure' | 'index'>[] = [];
  const members = new Map<string, string>();
  for (const [level, field] of need.fields) {
    const { member, isListed, fault } = placements.get(field)?.[index] as Placement;
    const isNamed = member !== NO_MEMBER && need.names(level, member);
    const mayBeMisspelt = !isNamed && !fault && !isListed;
    const isLikeNamed = mayBeMisspelt && need.namesAlike(level, member);
    if (fault && !isNamed) gaps.push(fault);
    else if (isLikeNamed || (mayBeMisspelt && opened.has(JSON.stringify([level, member]))))
      gaps.push({ field, value: member, isLikeNamed });
    else members.set(level, member);
  }
  return gaps.length > 0 && need.mayGovern(members) ? gaps : [];
}

/** Under `Book=*`, a misspelt book opens a place of its own, beside the one that holds the exposure. */
function membersOfNewPlaces(changes: readonly PlaceChange[]): Set<string> {
  const opened = changes.filter(({ before }) => before === undefined);
  return new Set(
    opened.flatMap(({ after }) =>
      Object.entries(membersOf(after.location)).map((term) => JSON.stringify(term)),
    ),
  );
}

function isAlike(value: string, member: string | undefined): boolean {
  return member !== undefined && plainSpelling(value) === plainSpelling(member);
}

function uncheckedOf(
  { structure, index, field, value, missingIn, isParent }: Gap,
  nearest: string | null,
): UncheckedFact {
  const { id: structureId, name: structureName } = structure.compiled.structure;
  const absence = isParent
    ? `is a parent in ${missingIn}, and none of the members under it`
    : `finds no row in ${missingIn}`;
  const fault = missingIn ? absence : 'is spelt almost like another member';
  const reason =
    value === null
      ? `The fact has no ${field.name}.`
      : `The ${field.name} "${value}" ${fault}.${didYouMean(nearest ?? undefined)}`;
  return { structureId, structureName, index, field: field.name, value, nearest, reason };
}
