import { IntersectionType } from '@nestjs/swagger';
import {
  ChoiceField,
  DateField,
  FlagField,
  NestedField,
  PageQuery,
  TextField,
} from 'countersign/platform/internal';
import {
  Entitlements,
  type Permission,
  PERMISSIONS,
  TOKEN_STATUSES,
  type TokenStatus,
} from 'countersign/security/internal';

const KINDS = ['person', 'token'] as const;
const SOURCES = ['directory', 'provider', 'configured', 'issued'] as const;

export class ReviewFilter {
  @TextField({ optional: true, description: 'A part of the name or the address, in any case.' })
  search?: string;
  @ChoiceField(KINDS, { optional: true }) kind?: ReviewEntry['kind'];
  @ChoiceField(SOURCES, { optional: true, maxItems: SOURCES.length }) source?: ReviewEntry['source'][];
  @ChoiceField(TOKEN_STATUSES, { optional: true, maxItems: TOKEN_STATUSES.length }) status?: TokenStatus[];
  @TextField({ optional: true, maxItems: 100, description: 'Those who have any of these roles.' })
  role?: string[];

  @ChoiceField(PERMISSIONS, { optional: true, description: 'Those whom the policy gives this permission.' })
  permission?: Permission;

  @FlagField({ optional: true, description: 'Those with, or without, a role that nothing uses.' })
  hasUnknownRole?: boolean;
}

export class ReviewQuery extends IntersectionType(ReviewFilter, PageQuery) {}

export class ReviewedDelegation {
  @TextField() id!: string;
  @TextField() from!: string;
  @TextField() to!: string;
  @TextField({ maxItems: 1000 }) groups!: readonly string[];
  @DateField() startDate!: string;
  @DateField() endDate!: string;
}

export class ReviewEntry extends Entitlements {
  @TextField({ description: 'Tells apart the entries that have one name.' }) id!: string;
  @TextField({ description: 'As the audit record shows it.' }) name!: string;
  @ChoiceField(KINDS) kind!: (typeof KINDS)[number];

  @ChoiceField(SOURCES, {
    description:
      'A person is in the user directory, or known from the identity provider. A token is configured or issued.',
  })
  source!: (typeof SOURCES)[number];

  @ChoiceField(TOKEN_STATUSES, { description: 'A token that is not ACTIVE may see and do nothing.' })
  status!: TokenStatus;

  @TextField({ nullable: true }) email!: string | null;
  @TextField({ maxItems: 1000 }) roles!: readonly string[];
  @TextField({ maxItems: 1000, description: 'Those of the roles that nothing uses.' })
  unknownRoles!: readonly string[];

  @TextField({ nullable: true, description: 'The last call of a token, or the last sign-in of a person.' })
  lastUsedAt!: Date | null;

  @TextField({ nullable: true }) expiresAt!: Date | null;
  @TextField({ nullable: true, description: 'The issuer of a token, or the owner of a configured one.' })
  issuedBy!: string | null;

  @NestedField(() => ReviewedDelegation, {
    maxItems: 1000,
    description: 'Those that are active or scheduled, given or received.',
  })
  delegations!: readonly ReviewedDelegation[];

  @FlagField({
    description:
      "Whether scopes or limit rules are left out, because they lie outside the reader's own access.",
  })
  withheld!: boolean;
}

export class ReviewPage {
  @NestedField(() => ReviewEntry, { maxItems: 10_000 }) items!: readonly ReviewEntry[];
  @TextField({ nullable: true, maxLength: 8192 }) next!: string | null;

  @TextField({ maxItems: 10, maxLength: 1000, description: 'Who may have access, and cannot be listed.' })
  omissions!: readonly string[];
}
