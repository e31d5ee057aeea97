import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { type FactPart, FactState } from './fact-state.js';

const KEY = `SELECT coalesce(string_agg(version::text, '.' ORDER BY store), '') FROM fact_store WHERE server = $1`;
const PARTS = `
  SELECT coalesce(json_agg(json_build_object('store', store, 'date', as_of_date, 'batch', batch_id::text,
    'position', position, 'rows', row_count, 'shared', shared, 'vectorLengths', vector_lengths) ORDER BY as_of_date), '[]')
  FROM fact_part WHERE server = $1`;

/** Reads which batches count. It asks PostgreSQL every time, so another server's load is seen at once. */
@Injectable()
export class FactStates {
  private readonly latest = new Map<string, FactState>();

  constructor(private readonly unit: UnitOfWork) {}

  async read(server: string): Promise<FactState> {
    const known = this.latest.get(server);
    const [found] = await this.unit.query<{ key: string; parts: FactPart[] | null }>(
      `SELECT key, CASE WHEN key IS DISTINCT FROM $2 THEN (${PARTS}) END AS parts FROM (${KEY}) AS versions (key)`,
      [server, known?.key],
    );
    if (known && !found?.parts) return known;
    const state = new FactState(found?.parts ?? [], found?.key);
    this.latest.set(server, state);
    return state;
  }
}
