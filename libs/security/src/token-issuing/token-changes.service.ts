import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  Clock,
  ConflictProblem,
  MissingProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { identitiesOf } from '../callers/identity.js';
import { digestOf } from '../secrets.js';
import type { ApiTokenEntity, Sponsor } from '../tokens/api-token.entity.js';
import type { RotationOrder, TokenOrder } from '../tokens/api-tokens.dto.js';
import { ApiTokensRepository } from '../tokens/api-tokens.repository.js';
import { TokenEndingsService } from '../tokens/token-endings.service.js';
import { newSecret, TOKEN_ID } from '../tokens/token-secret.js';
import { TokenTermsService } from '../tokens/token-terms.service.js';

const UNCHANGED = {
  revokedAt: null,
  rotatedBy: null,
  rotatedAt: null,
  previousDigest: null,
  previousSponsor: null,
  graceEndsAt: null,
  endedAt: null,
  endReason: null,
};

export interface GivenSecret {
  readonly token: ApiTokenEntity;
  readonly secret: string;
}

/** Issues, rotates and revokes API tokens. Only the hashes of their secrets are kept. */
@Injectable()
export class TokenChangesService {
  constructor(
    private readonly tokens: ApiTokensRepository,
    private readonly terms: TokenTermsService,
    private readonly endings: TokenEndingsService,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  async find(id: string): Promise<ApiTokenEntity> {
    return (TOKEN_ID.test(id) && (await this.tokens.find(id))) || missing();
  }

  async issue(
    issuer: Caller,
    sponsor: Sponsor,
    { name, roles, expiresAt }: TokenOrder,
  ): Promise<GivenSecret> {
    const id = randomUUID();
    const secret = newSecret(id);
    return this.unit.run(async () => {
      const hasReusedName = await this.tokens.hasHadName(name);
      const token: ApiTokenEntity = {
        ...UNCHANGED,
        ...this.terms.lifeUntil(expiresAt),
        id,
        name,
        roles,
        digest: digestOf(secret),
        issuedBy: issuer.name,
        identity: issuer.identity,
        knownAs: identitiesOf(issuer),
        sponsor,
        hasReusedName,
        keySpace: hasReusedName ? id : null,
      };
      if (!(await this.tokens.insert(token)))
        throw new ConflictProblem(`There is a token "${name}". Revoke it, or choose another name.`);
      this.record(issuer, id, 'ISSUED', { name, roles, expiresAt: token.expiresAt });
      return { token, secret };
    });
  }

  /** The token stays the same caller, with the same roles and expiry. Whoever rotates it answers for it from now on. */
  async rotate(
    caller: Caller,
    sponsor: Sponsor,
    found: ApiTokenEntity,
    { graceSeconds }: RotationOrder,
  ): Promise<GivenSecret> {
    const { id } = found;
    await this.endings.settle(found);
    const secret = newSecret(id);
    return this.unit.run(async () => {
      const before = (await this.tokens.lock(id)) ?? missing();
      const { status, endReason } = this.terms.stateOf(before);
      if (status === 'REVOKED' || status === 'EXPIRED')
        throw new ConflictProblem(
          `The token "${before.name}" cannot be rotated. ${endReason} Issue a new one.`,
        );
      // The secret of a token that has ended must not come back to life.
      const { rotatedAt, graceEndsAt } = this.terms.graceOf(status === 'ENDED' ? 0 : graceSeconds);
      const changes = {
        digest: digestOf(secret),
        knownAs: [...new Set([...before.knownAs, ...identitiesOf(caller)])],
        // A token that rotates itself cannot answer for itself.
        sponsor: sponsor.tokenId === id ? before.sponsor : sponsor,
        rotatedBy: caller.name,
        rotatedAt,
        // With no grace the digest goes, so that a server whose clock is behind refuses the old secret too.
        previousDigest: graceEndsAt > rotatedAt ? before.digest : null,
        previousSponsor: before.sponsor,
        graceEndsAt,
        endedAt: null,
        endReason: null,
      };
      await this.tokens.update(id, changes);
      this.record(caller, id, 'ROTATED', { graceEndsAt });
      return { token: { ...before, ...changes }, secret };
    });
  }

  /** Revoking a token twice changes nothing. */
  async revoke(caller: Caller, id: string): Promise<void> {
    await this.unit.run(async () => {
      const token = (TOKEN_ID.test(id) && (await this.tokens.lock(id))) || missing();
      if (token.revokedAt) return;
      const revokedAt = this.clock.now();
      await this.tokens.update(id, { revokedAt });
      this.record(caller, id, 'REVOKED', { revokedAt });
    });
    this.endings.forgetSponsors();
  }

  private record({ name: user }: Caller, objectId: string, action: string, fields: object): void {
    this.audit.record({
      objectType: 'api-token',
      objectId,
      action,
      user,
      changes: changesBetween(undefined, fields),
    });
  }
}

/** The id is not repeated, because it may be the token itself, pasted by mistake. */
function missing(): never {
  throw new MissingProblem('There is no API token with this id.');
}
