import { createHmac, createSecretKey, type KeyObject } from 'node:crypto';
import type { UnitOfWork } from 'countersign/platform/internal';
import type { SecuritySettings } from '../settings/security-settings.js';
import type { User } from '../users/user-directory.js';
import { randomSecret } from './secrets.js';

/** The installation's secret: configured, or generated at the first start and shared through the database. */
export class ServerKey {
  readonly signing: KeyObject;

  private constructor(secret: string) {
    this.signing = createSecretKey(Buffer.from(secret));
  }

  static async open(settings: SecuritySettings, unit: UnitOfWork): Promise<ServerKey> {
    if (settings.jwt.secret) return new ServerKey(settings.jwt.secret);
    const [stored] = await unit.query<{ secret: string }>(
      `INSERT INTO server_key (secret) VALUES ($1)
       ON CONFLICT (only_row) DO UPDATE SET secret = server_key.secret RETURNING secret`,
      [randomSecret()],
    );
    if (!stored) throw new Error('The signing key was not stored.');
    return new ServerKey(stored.secret);
  }

  /** 32 bytes that only this installation can compute. The purpose keeps one use from standing in for another. */
  derive(purpose: string, ...parts: string[]): Buffer {
    return createHmac('sha256', this.signing)
      .update(JSON.stringify([purpose, ...parts]))
      .digest();
  }

  /** Ties a token or session to the password that it was got with, and reveals nothing of that password. */
  stampOf(user: User): string {
    return this.derive('stamp', user.name, user.credentialStamp ?? '').toString('base64url', 0, 12);
  }
}
