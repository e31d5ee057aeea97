import type { Type } from '@nestjs/common';
import { getMetadataArgsStorage } from 'typeorm';

export interface EntityColumn {
  readonly property: string;
  readonly name: string;
  readonly type: string;
}

/** An entity's columns in the order of their declaration, for bulk statements that are written in SQL. */
export function columnsOf(entity: Type<object>): EntityColumn[] {
  return getMetadataArgsStorage()
    .filterColumns(entity)
    .map(({ propertyName: property, options }) => ({
      property,
      name: options.name ?? property,
      type: options.type as string,
    }));
}
