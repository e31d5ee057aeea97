import { TextField } from 'countersign/platform/internal';

export class TokenOrder {
  @TextField({ maxLength: 100, description: 'The audit record shows its calls as token:<name>.' })
  name!: string;

  @TextField({ maxItems: 100 }) roles!: string[];

  @TextField({
    optional: true,
    description: 'A time such as 2027-01-01T00:00:00Z. Without it, it never expires.',
  })
  expiresAt?: string;
}

export class IssuedToken {
  @TextField() id!: string;
  @TextField() name!: string;
  @TextField({ maxItems: 100 }) roles!: string[];
  @TextField() issuedBy!: string;
  @TextField() issuedAt!: Date;
  @TextField({ nullable: true }) expiresAt!: Date | null;
  @TextField({ nullable: true }) revokedAt!: Date | null;
}

export class NewToken extends IssuedToken {
  @TextField({ description: 'Shown this once.' }) token!: string;
}
