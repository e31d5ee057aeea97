import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { CursorPart, type Page, pageOf, type PageQuery, readCursor } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { digestOf } from '../secrets.js';
import type { ApiTokenEntity } from './api-token.entity.js';
import type { IssuedToken } from './api-tokens.dto.js';
import { ApiTokensRepository } from './api-tokens.repository.js';
import { type ConfiguredToken, ConfiguredTokensService } from './configured-tokens.service.js';
import { describeToken } from './describe-token.js';
import { callerOfToken } from './token-caller.js';
import { TokenEndingsService } from './token-endings.service.js';
import { idInSecret, TOKEN_ID } from './token-secret.js';
import type { TokenState } from './token-state.js';
import { TokenUsesService } from './token-uses.service.js';

/** An issued or configured token, as an access review needs it. */
export interface KnownToken extends TokenState {
  /** Null for a configured token. */
  readonly id: string | null;
  readonly source: 'issued' | 'configured';
  readonly caller: Caller;
  /** Its issuer, or a configured token's `owner`. */
  readonly issuedBy: string | null;
  readonly issuedAt: Date | null;
  readonly rotatedBy: string | null;
  readonly lastUsedAt: Date | null;
}

/** Knows API tokens by their secrets, and lists them. */
@Injectable()
export class ApiTokensService {
  constructor(
    private readonly tokens: ApiTokensRepository,
    private readonly configured: ConfiguredTokensService,
    private readonly endings: TokenEndingsService,
    private readonly uses: TokenUsesService,
  ) {}

  async identify(secret: string): Promise<Caller | undefined> {
    const digest = digestOf(secret);
    const configured = this.configured.withDigest(digest);
    if (configured && !this.configured.hasExpired(configured)) {
      this.uses.note(configured.key);
      return this.configured.callerOf(configured);
    }
    const id = idInSecret(secret);
    const token = id && (await this.tokens.find(id));
    if (!token || !(await this.accepts(token, digest))) return undefined;
    if ((await this.endings.settle(token)).status !== 'ACTIVE') return undefined;
    this.uses.note(token.id);
    return callerOfToken(token);
  }

  /** The issued ones, by name. */
  async list({ cursor, pageSize }: PageQuery): Promise<Page<IssuedToken>> {
    const after = cursor ? readCursor(cursor, CursorPart.text, TOKEN_ID) : undefined;
    const rows = await this.tokens.list(pageSize + 1, after);
    const { items, next } = pageOf(rows, pageSize, ({ name, id }) => [name, id]);
    const uses = await this.uses.lastUses(items.map(({ id }) => id));
    const described: IssuedToken[] = [];
    for (const token of items) {
      const state = await this.endings.settle(token);
      const warnings = state.status === 'ACTIVE' ? await this.endings.warningsOf(token) : [];
      described.push(describeToken(token, state, uses.get(token.id) ?? null, warnings));
    }
    return { items: described, next };
  }

  /** The configured ones and then the issued ones, those that no longer work included. */
  async listAll(): Promise<KnownToken[]> {
    const issued = await this.tokens.list();
    const keys = [...this.configured.all.map(({ key }) => key), ...issued.map(({ id }) => id)];
    const uses = await this.uses.lastUses(keys);
    const known: KnownToken[] = [];
    for (const token of this.configured.all)
      known.push(await this.describeConfigured(token, uses.get(token.key) ?? null));
    for (const token of issued) {
      const { id, issuedBy, issuedAt, rotatedBy } = token;
      const history = { issuedBy, issuedAt, rotatedBy, lastUsedAt: uses.get(id) ?? null };
      const state = await this.endings.settle(token);
      known.push({ id, source: 'issued', caller: callerOfToken(token), ...history, ...state });
    }
    return known;
  }

  private async accepts(token: ApiTokenEntity, digest: Buffer): Promise<boolean> {
    if (timingSafeEqual(token.digest, digest)) return true;
    const isPrevious = token.previousDigest !== null && timingSafeEqual(token.previousDigest, digest);
    return isPrevious && (await this.endings.isInGrace(token));
  }

  private async describeConfigured(token: ConfiguredToken, lastUsedAt: Date | null): Promise<KnownToken> {
    const hasExpired = this.configured.hasExpired(token);
    return {
      id: null,
      source: 'configured',
      caller: await this.configured.callerOf(token),
      issuedBy: token.owner ?? null,
      issuedAt: null,
      rotatedBy: null,
      lastUsedAt,
      status: hasExpired ? 'EXPIRED' : 'ACTIVE',
      expiresAt: token.expiresAt,
      endReason: hasExpired ? 'It has expired.' : null,
    };
  }
}
