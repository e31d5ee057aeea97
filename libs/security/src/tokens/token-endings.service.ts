import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  Clock,
  ControlsService,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from '../callers/caller.js';
import type { ApiTokenEntity, Sponsor } from './api-token.entity.js';
import { ApiTokensRepository } from './api-tokens.repository.js';
import { BriefCache } from './brief-cache.js';
import { TokenIssuersService } from './token-issuers.service.js';
import type { TokenState } from './token-state.js';
import { TokenTermsService } from './token-terms.service.js';

/**
 * Under `controls.strict`, ends a token whose sponsor has lost the right to issue it. The end is stored, so that the
 * secret stays dead when somebody else is given the sponsor's name.
 */
@Injectable()
export class TokenEndingsService {
  private readonly faults: BriefCache<string | undefined>;

  constructor(
    private readonly issuers: TokenIssuersService,
    private readonly terms: TokenTermsService,
    private readonly tokens: ApiTokensRepository,
    private readonly controls: ControlsService,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {
    this.faults = new BriefCache(clock);
  }

  /** The token's state, after ending it if that is due. Do not call it while holding the token's row. */
  async settle(token: ApiTokenEntity): Promise<TokenState> {
    const state = this.terms.stateOf(token);
    if (state.status !== 'ACTIVE' || !this.controls.isStrict) return state;
    const endReason = await this.faultOf(token, token.sponsor);
    if (endReason === undefined) return state;
    await this.end(token, endReason);
    return { ...state, status: 'ENDED', endReason };
  }

  /** Whether the secret from before the last rotation still works. Whoever was given it still answers for it. */
  async isInGrace(token: ApiTokenEntity): Promise<boolean> {
    const { previousSponsor, graceEndsAt } = token;
    if (!previousSponsor || !graceEndsAt || graceEndsAt <= this.clock.now()) return false;
    return !this.controls.isStrict || (await this.faultOf(token, previousSponsor)) === undefined;
  }

  /** For an active token, what would end it if `controls.strict` were on. */
  async warningsOf(token: ApiTokenEntity): Promise<string[]> {
    const fault = await this.faultOf(token, token.sponsor);
    return fault === undefined ? [] : [`${fault} With controls.strict the token would end.`];
  }

  /** Makes this server look each sponsor up afresh. The others do within seconds. */
  forgetSponsors(): void {
    this.faults.clear();
  }

  private faultOf({ id, rotatedAt, roles }: ApiTokenEntity, sponsor: Sponsor): Promise<string | undefined> {
    const key = JSON.stringify([id, rotatedAt, sponsor]);
    return this.faults.get(key, () => this.issuers.faultOf(sponsor, roles));
  }

  private end(token: ApiTokenEntity, endReason: string): Promise<void> {
    return this.unit.onSidePool(async () => {
      if (!(await this.tokens.end(token, this.clock.now(), endReason))) return;
      this.audit.record({
        objectType: 'api-token',
        objectId: token.id,
        action: 'ENDED',
        user: SYSTEM_CALLER.name,
        changes: changesBetween(undefined, { endReason }),
      });
    });
  }
}
