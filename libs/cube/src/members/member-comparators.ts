import { Injectable } from '@nestjs/common';
import { type EntryMethodDecorator, entryMethodDecorator, Registry } from 'countersign/platform/internal';

/**
 * Orders two members of a level, as `Array.sort` expects. `natural` is their default order. `N/A` and the level's first
 * objects never reach it.
 */
export type MemberComparator = (one: string, other: string, natural: number) => number;

/**
 * The orders that a level's `comparator` can name. `NaturalOrder` and `ReverseOrder` are built in.
 *
 * @example comparators.register('ShortestFirst', (one, other) => one.length - other.length);
 */
@Injectable()
export class MemberComparators extends Registry<MemberComparator> {
  constructor() {
    super('comparator');
    this.register('NaturalOrder', (_one, _other, natural) => natural);
    this.register('ReverseOrder', (_one, _other, natural) => -natural);
  }
}

/** Registers a method as the comparator with this key. */
export function MemberComparator(key: string): EntryMethodDecorator<MemberComparator> {
  return entryMethodDecorator(MemberComparators, (registry, entry: MemberComparator) =>
    registry.register(key, entry),
  );
}
