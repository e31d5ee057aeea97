import { Injectable } from '@nestjs/common';
import { forEachYielding } from 'countersign/platform/internal';
import { canonicalMember } from '../model/member-text.js';
import { type Level, NO_MEMBER } from '../model/model.js';
import { BaseCellsService } from './base-cells.service.js';
import type { Member } from './cube-query.js';
import type { FactSelection, TextSearch } from './fact-selection.js';
import { withinDeadline } from '../engine/query-deadline.js';
import type { Scope } from '../scopes/index.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { MemberOrderService } from '../members/member-order.service.js';

/** Lists the members that have facts, with their properties, in one engine query. */
@Injectable()
export class MemberListsService {
  constructor(
    private readonly baseCells: BaseCellsService,
    private readonly order: MemberOrderService,
    private readonly settings: CubeSettings,
  ) {}

  async run(selection: FactSelection, levels: readonly Level[], given?: AbortSignal): Promise<Member[]> {
    const declared = [...(levels.at(-1)?.properties ?? [])];
    const groups = [...levels.map(({ field }) => field), ...declared.map(([, field]) => field)];
    const bound = { rows: this.settings.maxCells, setting: 'cube.max-cells' };
    const { keys, rowCount } = await withinDeadline(this.settings.queryTimeout, given, (signal) =>
      this.baseCells.fetch(selection, { groups, bound, signal }, []),
    );
    const members = new Map<string, Member>();
    await forEachYielding(await this.order.sortRows(levels, keys, rowCount), (row) => {
      const path = levels.map((_level, at) => keys[at]?.[row] ?? NO_MEMBER);
      const key = JSON.stringify(path);
      const earlier = members.get(key)?.properties;
      const properties = declared.map(([name], at): [string, string | null] => {
        const value = keys[levels.length + at]?.[row] ?? NO_MEMBER;
        return [name, value === NO_MEMBER || (earlier && earlier[name] !== value) ? null : value];
      });
      members.set(key, { path, properties: Object.fromEntries(properties) });
    });
    return [...members.values()];
  }
}

/** The condition that the last level has one of the names. A name that it could not hold matches nothing. */
export function unionsNaming(levels: readonly Level[], names: readonly string[] | undefined): Scope[][] {
  const level = levels.at(-1);
  if (!names || !level) return [];
  const members = names.flatMap((name) => canonicalMember(level.field.type, name) ?? []);
  return [[[{ level: level.name, members, negated: false, totalled: false }]]];
}

/** A search of the last level's members and their properties. */
export function searchIn(levels: readonly Level[], text: string | undefined): TextSearch | undefined {
  const level = levels.at(-1);
  return level && text !== undefined
    ? { text, fields: [level.field, ...level.properties.values()] }
    : undefined;
}
