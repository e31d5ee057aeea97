import { Injectable } from '@nestjs/common';
import { CubeRestrictionsService } from 'countersign/cube/internal';
import {
  CursorPart,
  forEachYielding,
  NotAllowedProblem,
  pageOf,
  readCursor,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { scopeKeyOf } from '../evaluation/judging/compiled-structure.js';
import { figureAt, membersAt, rowsOf } from '../evaluation/judging/level-set-query.js';
import { absolute, printExact, readExact } from '../rules/exact.js';
import { PlaceFamily } from '../rules/place-family.js';
import type { Figure } from '../rules/place-judge.js';
import { membersOf, termOf } from '../rules/place.js';
import type { CoverageAnswer, CoverageQuery } from './explain.dto.js';
import { type StructureReading, StructureReadingsService } from './structure-readings.service.js';

/** Finds the places of a structure that have facts and no limit. A limit on a total does not cover the places in it. */
@Injectable()
export class CoverageService {
  constructor(
    private readonly readings: StructureReadingsService,
    private readonly restrictions: CubeRestrictionsService,
  ) {}

  async of(structureId: string, query: CoverageQuery, caller: Caller): Promise<CoverageAnswer> {
    const [skipped = '0'] = readCursor(query.cursor, CursorPart.number);
    const reading = await this.readings.open(structureId, query.asOfDate, caller);
    const { structure, asOfDate, snapshot } = reading;
    if (!reading.isWhole)
      throw new NotAllowedProblem('Coverage is for those who may see every limit of the structure.');
    const family = familyOn(reading, query.levels);
    const cells = await snapshot.cells({
      cube: structure.cube,
      asOfDate,
      levels: family.levels,
      measures: [structure.measure],
      ordered: true,
    });
    const { server, cube } = structure;
    const isRestricted = this.restrictions.of(caller, reading.cube) !== undefined;
    const gaps: number[] = [];
    let places = 0;
    await forEachYielding(rowsOf(cells), (row) => {
      const members = membersAt(cells, row);
      if (
        isRestricted &&
        !this.restrictions.shows(caller, { server, cube, scope: family.locationOf(members) })
      )
        return;
      places++;
      if (!family.namedAt(members) && family.openAt(members).length === 0) gaps.push(row);
    });
    const start = Number(skipped);
    const { items, next } = pageOf(gaps.slice(start), query.pageSize, () => [String(start + query.pageSize)]);
    const uncovered = items.map((row) => {
      const location = family.locationOf(membersAt(cells, row));
      return {
        location,
        members: membersOf(location),
        value: valueOf(figureAt(cells, row), structure.absoluteValue),
      };
    });
    return { asOfDate, places, uncovered: gaps.length, items: uncovered, next };
  }
}

/** The family of places on some levels. It is an empty one if no limit is set on just those. */
function familyOn(
  { structure, cube, index, rules }: StructureReading,
  wanted: readonly string[] | undefined,
): PlaceFamily {
  const keys = wanted?.map((name) => scopeKeyOf(structure, cube, name));
  const levels = structure.scopeKeys.filter((key) => keys?.includes(key) ?? true);
  const shape = levels.map((level) => termOf(level, ''));
  return (
    index.levelSetOf(shape)?.familyOf(shape) ??
    new PlaceFamily(structure.scopeKeys, levels, [], rules.isCeiling)
  );
}

function valueOf(figure: Figure, isAbsolute: boolean): string | null {
  const amount = typeof figure === 'string' ? readExact(figure) : undefined;
  return amount ? printExact(isAbsolute ? absolute(amount) : amount) : null;
}
