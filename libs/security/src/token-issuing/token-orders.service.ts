import { Injectable } from '@nestjs/common';
import { ControlsService, InvalidProblem } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { KnownRolesService } from '../roles/known-roles.service.js';
import { howToDeclare } from '../roles/unknown-role.js';
import type { Sponsor } from '../tokens/api-token.entity.js';
import type { NewToken, RotationOrder, TokenOrder } from '../tokens/api-tokens.dto.js';
import { describeToken } from '../tokens/describe-token.js';
import { TokenIssuersService } from '../tokens/token-issuers.service.js';
import { TokenTermsService } from '../tokens/token-terms.service.js';
import { TokenUsesService } from '../tokens/token-uses.service.js';
import { type GivenSecret, TokenChangesService } from './token-changes.service.js';

/** Puts an order for a new secret through the same checks, whether it is for a new token or a rotation. */
@Injectable()
export class TokenOrdersService {
  constructor(
    private readonly changes: TokenChangesService,
    private readonly issuers: TokenIssuersService,
    private readonly knownRoles: KnownRolesService,
    private readonly terms: TokenTermsService,
    private readonly uses: TokenUsesService,
    private readonly controls: ControlsService,
  ) {}

  issue(caller: Caller, order: TokenOrder): Promise<NewToken> {
    return this.grant(caller, order.roles, null, (sponsor) => this.changes.issue(caller, sponsor, order));
  }

  async rotate(caller: Caller, id: string, order: RotationOrder): Promise<NewToken> {
    const token = await this.changes.find(id);
    const lastUsedAt = (await this.uses.lastUses([id])).get(id) ?? null;
    return this.grant(caller, token.roles, lastUsedAt, (sponsor) =>
      this.changes.rotate(caller, sponsor, token, order),
    );
  }

  private grant(
    caller: Caller,
    roles: readonly string[],
    lastUsedAt: Date | null,
    change: (sponsor: Sponsor) => Promise<GivenSecret>,
  ): Promise<NewToken> {
    return this.controls.withWarnings(async () => {
      const sponsor = await this.issuers.admit(caller, roles);
      const unknown = [...(await this.knownRoles.unknownAmong(roles))];
      const faults = unknown.map(([role, reason]) => ({
        fieldName: 'roles',
        reason,
        action: howToDeclare(role),
      }));
      if (faults.length > 0) this.controls.refuseIfStrict(new InvalidProblem(faults));
      if (roles.length === 0)
        this.controls.warn(
          'A token with no role may read, as ROLE_USER does. Give it a role that lists what it may do.',
        );
      const { token, secret } = await change(sponsor);
      return { ...describeToken(token, this.terms.stateOf(token), lastUsedAt), token: secret };
    });
  }
}
