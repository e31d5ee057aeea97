import { Injectable } from '@nestjs/common';
import { amountColumn, type Cube, type Field, type Relation, type Store } from 'countersign/cube/internal';
import { Decimal } from 'countersign/platform/internal';
import type { FieldTotal } from './freeze.dto.js';
import { OverlayStorageService } from './overlay-storage.service.js';
import type { OverlayBatches } from './overlay-tables.js';

/** Adds or subtracts two totals, scenario by scenario. A total of no vectors is `0`. */
export function combineTotals(one: string, operation: 'plus' | 'minus', other: string): string {
  const [left, right] = [one.split(';'), other.split(';')];
  const length = Math.max(left.length, right.length);
  return Array.from({ length }, (_, at) =>
    new Decimal(left[at] ?? 0)[operation](right[at] ?? 0).toFixed(),
  ).join(';');
}

/** Exact totals, from the engine. Each relation here has the `amountColumn` of the fields that are asked for. */
@Injectable()
export class OverlayTotalsService {
  constructor(private readonly storage: OverlayStorageService) {}

  /** A frozen total that is known already is not added up again. */
  async ofOverlay(
    { store }: Cube,
    overlay: OverlayBatches & { readonly summary: { readonly totals: readonly FieldTotal[] } },
    fields: readonly Field[],
  ): Promise<FieldTotal[]> {
    const sql = await this.storage.prepare(store);
    const columns = fields.map(amountColumn);
    const totalsOf = async ([relation]: Relation[]): Promise<string[]> =>
      relation ? this.of(store, relation, fields) : [];
    const known = fields.flatMap(
      ({ column }) => overlay.summary.totals.find(({ field }) => field === column)?.frozen ?? [],
    );
    const frozen =
      known.length === fields.length ? known : await totalsOf(sql.frozen([overlay.frozenBatch], columns));
    const changes = await totalsOf(sql.changes(overlay.changeBatches, columns));
    return fields.map(({ column }, at) => ({
      field: column,
      frozen: frozen[at] ?? '0',
      adjusted: combineTotals(frozen[at] ?? '0', 'plus', changes[at] ?? '0'),
    }));
  }

  async of(store: Store, relation: Relation, fields: readonly Field[]): Promise<string[]> {
    if (fields.length === 0) return [];
    const { dialect } = await this.storage.prepare(store);
    const lengths = await this.vectorLengths(store, relation, fields);
    const sums = fields.map((field) => {
      const amount = dialect.name(amountColumn(field));
      const scale = 'scale' in field.type ? field.type.scale : 0;
      const elementAt = (_: unknown, at: number): string => dialect.vectorElement(amount, String(at + 1));
      const values =
        field.type.kind === 'vector' ? Array.from({ length: lengths.get(field) ?? 1 }, elementAt) : [amount];
      return values.map((value) =>
        dialect.text(`sum(${dialect.exact(value, field.type)})`, { kind: 'decimal', precision: 38, scale }),
      );
    });
    const [row = []] = await this.select(store, relation, sums.flat());
    const answers = row.map((total) => new Decimal(total ?? 0).toFixed());
    return sums.map(({ length }) => answers.splice(0, length).join(';'));
  }

  /** The length of each vector among the fields, if any row has one. */
  async vectorLengths(
    store: Store,
    relation: Relation,
    fields: readonly Field[],
  ): Promise<Map<Field, number>> {
    const vectors = fields.filter(({ type }) => type.kind === 'vector');
    if (vectors.length === 0) return new Map();
    const { dialect } = await this.storage.prepare(store);
    const longest = vectors.map((field) => `max(${dialect.vectorLength(dialect.name(amountColumn(field)))})`);
    const [row = []] = await this.select(store, relation, longest);
    return new Map(vectors.flatMap((field, at) => (row[at] ? [[field, Number(row[at])] as const] : [])));
  }

  private select(
    store: Store,
    { sql, batches }: Relation,
    values: readonly string[],
  ): ReturnType<OverlayStorageService['rows']> {
    return this.storage.rows(store, {
      sql: `SELECT ${values.join(', ')} FROM (${sql}) AS totalled`,
      batches,
    });
  }
}
