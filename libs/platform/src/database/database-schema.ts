import type { Type } from '@nestjs/common';
import type { Migration } from './migration.js';

/** The migrations and entities of all composed libraries. */
export class DatabaseSchema {
  constructor(
    readonly migrations: readonly Migration[],
    readonly entities: readonly Type<unknown>[],
  ) {}
}
