import type { Type } from '@nestjs/common';
import type { Migration } from 'countersign/platform/internal';

export const resultMigrations: readonly Migration[] = [];

export const resultEntities: readonly Type<unknown>[] = [];
