import { ChoiceField, FlagField, NestedField, TextField } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { Entitlements } from '../entitlements/entitlements.dto.js';

export class Credentials {
  @TextField() username!: string;
  @TextField({ maxLength: 1024, allowEmpty: true }) password!: string;
}

export class TokenAnswer {
  @TextField({ maxLength: 8192 }) token!: string;
  @TextField() expiresAt!: string;
}

export class CallerAnswer extends Entitlements {
  @TextField() name!: string;
  @ChoiceField(['person', 'token']) kind!: Caller['kind'];
  @TextField({ nullable: true }) email!: string | null;
  @TextField({ maxItems: 1000 }) roles!: readonly string[];

  @TextField({ nullable: true, description: 'In a session, send it as X-CSRF-Token with every change.' })
  csrfToken!: string | null;
}

export class DemoLogin extends Credentials {
  @TextField({ maxItems: 1000 }) roles!: readonly string[];
}

export class MethodsAnswer {
  @FlagField({ description: 'Whether anybody can sign in with a password.' }) password!: boolean;

  @NestedField(() => DemoLogin, { maxItems: 1000, description: 'Empty unless security.demo-logins is on.' })
  demoLogins!: DemoLogin[];

  @TextField({ nullable: true, description: 'Where a browser starts to sign in at the identity provider.' })
  oidcUrl!: string | null;
}
