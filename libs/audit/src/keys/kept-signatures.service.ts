import { Injectable } from '@nestjs/common';
import type { Signer } from './signature.js';
import { SigningKeysRepository } from './signing-keys.repository.js';
import { SigningKeysService } from './signing-keys.service.js';

/** Keeps signatures by the digest of what they sign, so that a lost file can be written again after its key is gone. */
@Injectable()
export class KeptSignaturesService {
  constructor(
    private readonly keys: SigningKeysService,
    private readonly repository: SigningKeysRepository,
  ) {}

  /**
   * For a new file, which has no digest yet, the server's key. For one that is written again, its first signature, or
   * nothing if it had none: a later key must not seem to have vouched for it at the time.
   */
  async signerFor(digest: string | null): Promise<Signer | undefined> {
    if (digest === null) return this.keys.signer;
    const [kept] = await this.repository.signatures([digest]);
    const key = kept && (await this.repository.find(kept.keyId));
    if (!kept || !key) return undefined;
    return { key: { id: key.id, publicKey: key.publicKey }, sign: () => kept.signature };
  }

  keep(digest: string, keyId: string, signature: Buffer): Promise<void> {
    return this.repository.keepSignature({ digest, keyId, signature });
  }

  /** By digest, for those that were signed. */
  async keyIdsOf(digests: readonly string[]): Promise<Map<string, string>> {
    return new Map((await this.repository.signatures(digests)).map(({ digest, keyId }) => [digest, keyId]));
  }
}
