import { randomUUID, timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  Clock,
  ConflictProblem,
  CursorPart,
  InvalidProblem,
  MissingProblem,
  NotAllowedProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { z } from 'zod';
import { Restrictions } from '../access/restrictions.js';
import type { Caller } from '../callers/caller.js';
import { digestOf, randomSecret } from '../secrets.js';
import type { IssuedToken, NewToken, TokenOrder } from './api-tokens.dto.js';
import { ApiTokensRepository } from './api-tokens.repository.js';
import { TokenChecks } from './token-checks.js';

const UUID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}';
const ID = new RegExp(`^${UUID}$`);
/** The prefix lets a secret scanner find one, and the id finds its row without comparing any secret. */
const TOKEN = new RegExp(`^cst_(${UUID})_[\\w-]{43}$`);

/** The API tokens that administrators issue. Only their hashes are kept. */
@Injectable()
export class ApiTokensService {
  constructor(
    private readonly tokens: ApiTokensRepository,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly restrictions: Restrictions,
    private readonly checks: TokenChecks,
    private readonly clock: Clock,
  ) {}

  async identify(token: string): Promise<Caller | undefined> {
    const id = TOKEN.exec(token)?.[1];
    const row = id && (await this.tokens.findCurrent(id, this.clock.now()));
    if (!row || !timingSafeEqual(row.digest, digestOf(token))) return undefined;
    return { name: `token:${row.name}`, kind: 'token', identity: row.identity, roles: row.roles };
  }

  async issue(issuer: Caller, { name, roles, expiresAt: asked }: TokenOrder): Promise<NewToken> {
    if (this.restrictions.confines(issuer)) {
      throw new NotAllowedProblem(
        'A caller with a cube restriction cannot issue tokens, which could see past it.',
      );
    }
    for (const check of this.checks.values()) {
      const reason = check(issuer, roles);
      if (reason !== undefined) throw new NotAllowedProblem(reason);
    }
    const id = randomUUID();
    const token = `cst_${id}_${randomSecret()}`;
    const expiresAt = asked === undefined ? null : this.readExpiry(asked);
    return this.unit.run(async () => {
      const issuedAt = this.clock.now();
      const issued = { id, name, roles, issuedBy: issuer.name, issuedAt, expiresAt, revokedAt: null };
      if (!(await this.tokens.insert({ ...issued, digest: digestOf(token), identity: issuer.identity })))
        throw new ConflictProblem(`There is a token "${name}". Revoke it, or choose another name.`);
      this.record(issuer, id, 'ISSUED', { name, roles, expiresAt });
      return { ...issued, token };
    });
  }

  /** Revoking a token twice changes nothing. */
  async revoke(caller: Caller, id: string): Promise<void> {
    await this.unit.run(async () => {
      const token = ID.test(id) && (await this.tokens.lock(id));
      // The id is not repeated, because it may be the token itself, pasted by mistake.
      if (!token) throw new MissingProblem('There is no API token with this id.');
      if (token.revokedAt) return;
      const revokedAt = this.clock.now();
      await this.tokens.revoke(id, revokedAt);
      this.record(caller, id, 'REVOKED', { revokedAt });
    });
  }

  async list({ cursor, pageSize }: PageQuery): Promise<Page<IssuedToken>> {
    const after = cursor ? readCursor(cursor, CursorPart.text, ID) : undefined;
    const rows = await this.tokens.list(pageSize + 1, after);
    return pageOf(rows, pageSize, ({ name, id }) => [name, id]);
  }

  private readExpiry(text: string): Date {
    const expiry = new Date(text);
    if (z.iso.datetime({ offset: true }).safeParse(text).success && expiry > this.clock.now()) return expiry;
    throw new InvalidProblem({
      fieldName: 'expiresAt',
      reason: 'expiresAt must be a time in the future, with its zone.',
      action: 'Write it as YYYY-MM-DDThh:mm:ssZ.',
    });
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
