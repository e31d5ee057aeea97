import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  Clock,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { AuditSettings } from '../audit-settings.js';
import { readPrivateKey } from './key-files.js';
import { type Signer, signerOf } from './signature.js';
import type { EvidenceKey } from './signing-key.dto.js';
import type { KeySource, SigningKeyEntity } from './signing-key.entity.js';
import { SigningKeysRepository } from './signing-keys.repository.js';

export const SIGNING_KEY = 'signing-key';
const POSITION = /^\d{1,9}$/;

/** The key that signs evidence and the audit record's head, and the public keys of all that have. */
@Injectable()
export class SigningKeysService implements OnApplicationBootstrap {
  private opened?: Signer;

  constructor(
    private readonly unit: UnitOfWork,
    private readonly keys: SigningKeysRepository,
    private readonly settings: AuditSettings,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  /** Servers that start together take turns, so they end up with one key. */
  async onApplicationBootstrap(): Promise<void> {
    const { signingKeyFile } = this.settings;
    const configured = signingKeyFile === undefined ? undefined : await readPrivateKey(signingKeyFile);
    this.opened = await this.unit.run(async () => {
      await this.unit.lock('signing-key');
      const current = await this.keys.current();
      if (!configured && current?.privateKey) return signerOf(createPrivateKey(current.privateKey));
      const key = configured ?? generateKeyPairSync('ed25519').privateKey;
      const source = configured ? 'CONFIGURED' : 'GENERATED';
      const signer = signerOf(key);
      if (current?.id !== signer.key.id || current.source !== source) await this.adopt(key, source, current);
      return signer;
    });
  }

  /** This server's key. It stays until the server stops, even if another has started with a new one. */
  get signer(): Signer {
    if (!this.opened) throw new Error('Nothing can be signed before the application has started.');
    return this.opened;
  }

  async page({ pageSize, cursor }: PageQuery): Promise<Page<EvidenceKey>> {
    const [before] = readCursor(cursor, POSITION);
    const rows = await this.keys.newestFirst(pageSize + 1, before === undefined ? undefined : Number(before));
    const { items, next } = pageOf(rows, pageSize, ({ position }) => [String(position)]);
    return { items: items.map(publicPart), next };
  }

  private async adopt(key: KeyObject, source: KeySource, replaced: SigningKeyEntity | null): Promise<void> {
    const now = this.clock.now();
    const { id, publicKey } = signerOf(key).key;
    const privateKey =
      source === 'GENERATED' ? key.export({ type: 'pkcs8', format: 'pem' }).toString() : null;
    const firstUsedAt = (await this.keys.find(id))?.firstUsedAt ?? now;
    const position = (replaced?.position ?? 0) + 1;
    await this.keys.replaceCurrent({ id, position, publicKey, privateKey, source, firstUsedAt }, now);
    const before = replaced && { id: replaced.id, publicKey: replaced.publicKey, source: replaced.source };
    this.audit.record({
      objectType: SIGNING_KEY,
      objectId: id,
      action: before ? 'REPLACED' : 'CREATED',
      user: SYSTEM_CALLER.name,
      changes: changesBetween(before ?? undefined, { id, publicKey, source }),
    });
    if (before?.source === 'CONFIGURED' && source === 'GENERATED') {
      new Logger('Audit').warn(
        `audit.signing-key-file is no longer set, so the generated key ${id} signs in place of ${before.id}.`,
      );
    }
  }
}

function publicPart({ id, publicKey, source, firstUsedAt, replacedAt }: SigningKeyEntity): EvidenceKey {
  return { id, publicKey, source, firstUsedAt, replacedAt };
}
