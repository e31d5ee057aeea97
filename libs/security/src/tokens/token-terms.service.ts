import { Injectable } from '@nestjs/common';
import { Clock, ControlsService, InvalidProblem } from 'countersign/platform/internal';
import { z } from 'zod';
import { SecuritySettings } from '../settings/security-settings.js';
import type { ApiTokenEntity } from './api-token.entity.js';
import type { TokenTerms } from './api-tokens.dto.js';
import { stateOf, type TokenState } from './token-state.js';

/** How long an issued token and its old secret may live. */
@Injectable()
export class TokenTermsService {
  private readonly settings: SecuritySettings['issuedTokens'];

  constructor(
    { issuedTokens }: SecuritySettings,
    private readonly controls: ControlsService,
    private readonly clock: Clock,
  ) {
    this.settings = issuedTokens;
  }

  describe(): TokenTerms {
    const { maxLifetime, rotationGrace, maxRotationGrace } = this.settings;
    return {
      maxLifetimeSeconds: maxLifetime === undefined ? null : secondsIn(maxLifetime),
      graceSeconds: secondsIn(Math.min(rotationGrace, maxRotationGrace)),
      maxGraceSeconds: secondsIn(maxRotationGrace),
      strict: this.controls.isStrict,
    };
  }

  stateOf(token: ApiTokenEntity): TokenState {
    return stateOf(token, this.settings.maxLifetime, this.clock.now());
  }

  /** The life of a token that is issued now. */
  lifeUntil(asked: string | undefined): { issuedAt: Date; expiresAt: Date | null } {
    const issuedAt = this.clock.now();
    const { maxLifetime } = this.settings;
    const latest = maxLifetime === undefined ? null : new Date(issuedAt.getTime() + maxLifetime);
    if (asked === undefined) return { issuedAt, expiresAt: latest };
    const expiresAt = new Date(asked);
    if (!z.iso.datetime({ offset: true }).safeParse(asked).success || expiresAt <= issuedAt) {
      throw new InvalidProblem({
        fieldName: 'expiresAt',
        reason: 'expiresAt must be a time in the future, with its zone.',
        action: 'Write it as YYYY-MM-DDThh:mm:ssZ.',
      });
    }
    if (latest && expiresAt > latest) {
      throw new InvalidProblem({
        fieldName: 'expiresAt',
        reason: `expiresAt is after ${latest.toISOString()}, the latest that security.issued-tokens.max-lifetime allows.`,
        action: 'Choose an earlier time, or leave it out for the longest life.',
      });
    }
    return { issuedAt, expiresAt };
  }

  /** The grace period of a rotation that is made now. */
  graceOf(asked: number | undefined): { rotatedAt: Date; graceEndsAt: Date } {
    const { graceSeconds, maxGraceSeconds } = this.describe();
    const seconds = asked ?? graceSeconds;
    if (seconds > maxGraceSeconds) {
      throw new InvalidProblem({
        fieldName: 'graceSeconds',
        reason: `graceSeconds is more than the ${maxGraceSeconds} that security.issued-tokens.max-rotation-grace allows.`,
        action: 'Choose a shorter grace period.',
      });
    }
    const rotatedAt = this.clock.now();
    return { rotatedAt, graceEndsAt: new Date(rotatedAt.getTime() + seconds * 1000) };
  }
}

function secondsIn(milliseconds: number): number {
  return Math.floor(milliseconds / 1000);
}
