import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';

@Injectable()
export class SignInsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** When each of these users last signed in with a password. One who never has is left out. */
  async latestByPassword(names: readonly string[]): Promise<Map<string, Date>> {
    const rows = await this.unit.query<{ name: string; at: Date }>(
      `SELECT object_id AS name, max(at) AS at FROM audit_entry
       WHERE object_type COLLATE "C" = 'user' AND action = 'SIGNED_IN' AND object_id = ANY($1)
         AND changes -> 'method' ->> 'to' IS DISTINCT FROM 'oidc'
       GROUP BY object_id`,
      [names],
    );
    return new Map(rows.map(({ name, at }) => [name, at]));
  }
}
