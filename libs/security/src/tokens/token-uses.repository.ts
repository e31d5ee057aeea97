import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';

@Injectable()
export class TokenUsesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async find(tokens: readonly string[]): Promise<Map<string, Date>> {
    const rows = await this.unit.query<{ token: string; used_at: Date }>(
      'SELECT token, used_at FROM api_token_use WHERE token = ANY($1)',
      [tokens],
    );
    return new Map(rows.map((row) => [row.token, row.used_at]));
  }

  /** Commits by itself. The rows are taken in order, so that two servers cannot deadlock. */
  async save(uses: ReadonlyMap<string, Date>): Promise<void> {
    await this.unit.onSidePool(() =>
      this.unit.execute(
        `INSERT INTO api_token_use (token, used_at) SELECT * FROM unnest($1::text[], $2::timestamptz[]) ORDER BY 1
         ON CONFLICT (token) DO UPDATE SET used_at = greatest(api_token_use.used_at, excluded.used_at)`,
        [[...uses.keys()], [...uses.values()]],
      ),
    );
  }
}
