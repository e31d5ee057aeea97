import { Injectable } from '@nestjs/common';
import { forEachYielding } from 'countersign/platform/internal';
import { isNumeric } from '../model/field-type.js';
import { type Level, NO_MEMBER } from '../model/model.js';
import { MemberComparators } from './member-comparators.js';
import { compareNumbers, compareText, naturalKey } from './natural-order.js';
import { sortInTurns } from './sort-in-turns.js';

/** The order of a level's members: its first objects, then the others by its comparator or naturally, then `N/A`. */
@Injectable()
export class MemberOrderService {
  constructor(private readonly comparators: MemberComparators) {}

  /** Each of the members once, in order. */
  async sort(level: Level, members: Iterable<string>): Promise<string[]> {
    const remaining = new Set<string>();
    await forEachYielding(members, (member) => remaining.add(member));
    const first = level.firstObjects.filter((member) => remaining.delete(member));
    const last = remaining.delete(NO_MEMBER) ? [NO_MEMBER] : [];

    const { type } = level.field;
    const keyed: { member: string; key: string }[] = [];
    await forEachYielding(remaining, (member) =>
      keyed.push({ member, key: type.kind === 'string' ? naturalKey(member) : member }),
    );
    const naturally = isNumeric(type) ? compareNumbers : compareText;
    const custom = level.comparator === undefined ? undefined : this.comparators.get(level.comparator);
    const sorted = await sortInTurns(keyed, (one, other) => {
      const natural = naturally(one.key, other.key);
      return custom?.(one.member, other.member, natural) || natural;
    });
    return first.concat(
      sorted.map(({ member }) => member),
      last,
    );
  }

  /** The indexes of rows, in the order of the first level's members, then of the second's, and so on. */
  async sortRows(
    levels: readonly Level[],
    members: readonly (readonly string[])[],
    rowCount: number,
  ): Promise<number[]> {
    let rows = Array.from({ length: rowCount }, (_, row) => row);
    // One stable pass for each level, the last level first.
    for (const [at, level] of [...levels.entries()].reverse()) {
      const column = members[at] ?? [];
      const buckets = new Map<string, number[]>();
      await forEachYielding(rows, (row) => {
        const member = column[row] ?? NO_MEMBER;
        if (!buckets.get(member)?.push(row)) buckets.set(member, [row]);
      });
      const sorted: number[] = (rows = []);
      await forEachYielding(await this.sort(level, buckets.keys()), (member) => {
        for (const row of buckets.get(member) ?? []) sorted.push(row);
      });
    }
    return rows;
  }
}
