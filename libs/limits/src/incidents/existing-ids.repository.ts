import type { UnitOfWork } from 'countersign/platform/internal';

/** Tells which IDs are in use. */
export class ExistingIdsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async among(table: 'limit_incident' | 'limit_definition', ids: readonly string[]): Promise<Set<string>> {
    const rows = await this.unit.query<{ id: string }>(`SELECT id FROM ${table} WHERE id = ANY($1)`, [ids]);
    return new Set(rows.map(({ id }) => id));
  }
}
