import { Injectable } from '@nestjs/common';
import { collectRows } from '../engine/text-rows.js';
import { printFieldType } from '../model/field-type.js';
import type { Cube } from '../model/model.js';
import { CubeSettings } from '../settings/cube-settings.js';
import type { FactQuery } from './cube-query.js';
import { readableField } from './fact-rows.js';
import type { FactSnapshot } from './fact-snapshot.js';
import { withinDeadline } from './query-deadline.js';
import type { DrillThroughAnswer } from './query-messages.js';

/** The first facts behind a cell, in the order of their key. */
@Injectable()
export class DrillThrough {
  constructor(private readonly settings: CubeSettings) {}

  async run(
    snapshot: FactSnapshot,
    cube: Cube,
    query: FactQuery & { limit: number },
  ): Promise<DrillThroughAnswer> {
    const names = query.fields?.length ? [...new Set(query.fields)] : ownFields(cube);
    const fields = names.map((name) => ({ name, type: printFieldType(readableField(cube, name).type) }));
    const limit = Math.min(query.limit, Math.floor(this.settings.maxCells / names.length));
    const rows = await withinDeadline(this.settings.queryTimeout, query.signal, (signal) =>
      collectRows(snapshot.facts({ ...query, fields: names, limit: limit + 1, ordered: true, signal })),
    );
    return {
      fields,
      rows: rows
        .slice(0, limit)
        .map((row) => Object.fromEntries(names.map((name, at) => [name, row[at] ?? null]))),
      truncated: rows.length > limit,
      unsignedFacts: await snapshot.unsignedFacts(query),
    };
  }
}

/** Vectors are long, so they come only when they are asked for. */
function ownFields({ store: { fields } }: Cube): string[] {
  const short = fields.filter(({ type }) => type.kind !== 'vector');
  return (short.length > 0 ? short : fields).map(({ name }) => name);
}
