import { ChoiceField, FlagField, TextField, WholeNumberField } from 'countersign/platform/internal';
import { TOKEN_STATUSES, type TokenStatus } from './token-state.js';

export class TokenOrder {
  @TextField({ maxLength: 100, description: 'The audit record shows its calls as token:<name>.' })
  name!: string;

  @TextField({ maxItems: 100 }) roles!: string[];

  @TextField({
    optional: true,
    description:
      'A time such as 2027-01-01T00:00:00Z. Without it, it lives as long as security.issued-tokens.max-lifetime allows.',
  })
  expiresAt?: string;
}

export class RotationOrder {
  @WholeNumberField({
    optional: true,
    description: 'How long the old secret still works. The default is security.issued-tokens.rotation-grace.',
  })
  graceSeconds?: number;
}

export class IssuedToken {
  @TextField() id!: string;
  @TextField() name!: string;
  @TextField({ maxItems: 100 }) roles!: string[];
  @ChoiceField(TOKEN_STATUSES) status!: TokenStatus;
  @TextField({ nullable: true, description: 'Why it no longer works.' }) endReason!: string | null;
  @TextField() issuedBy!: string;
  @TextField() issuedAt!: Date;
  @TextField({ nullable: true }) expiresAt!: Date | null;
  @TextField({ nullable: true }) revokedAt!: Date | null;
  @TextField({ nullable: true }) lastUsedAt!: Date | null;
  @TextField({ nullable: true }) rotatedBy!: string | null;
  @TextField({ nullable: true }) rotatedAt!: Date | null;

  @TextField({ nullable: true, description: 'When the secret from before the last rotation stops working.' })
  graceEndsAt!: Date | null;

  @TextField({ maxItems: 1000, description: 'What controls.strict would refuse.' })
  warnings!: readonly string[];
}

export class NewToken extends IssuedToken {
  @TextField({ description: 'Shown this once.' }) token!: string;
}

export class TokenTerms {
  @WholeNumberField({ nullable: true }) maxLifetimeSeconds!: number | null;
  @WholeNumberField() graceSeconds!: number;
  @WholeNumberField() maxGraceSeconds!: number;
  @FlagField({ description: 'Whether a role that nothing uses is refused.' }) strict!: boolean;
}
