import { Injectable } from '@nestjs/common';
import { linkTo } from 'countersign/platform/internal';
import { OIDC_START_PATH, OidcSettings } from '../settings/oidc-settings.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { DefaultUserDirectory } from '../users/default-user-directory.js';
import { UserDirectory } from '../users/user-directory.js';
import type { MethodsAnswer } from './sign-in.dto.js';

/** What a login page may offer to a stranger. */
@Injectable()
export class SignInMethodsService {
  constructor(
    private readonly settings: SecuritySettings,
    private readonly oidc: OidcSettings,
    private readonly users: UserDirectory,
  ) {}

  describe(): MethodsAnswer {
    const accounts = Object.entries(this.settings.users);
    const hasOwnDirectory = this.users.constructor !== DefaultUserDirectory;
    const shown = this.settings.demoLogins ? accounts : [];
    return {
      password: hasOwnDirectory || accounts.some(([, user]) => user.password ?? user.passwordHash),
      oidcUrl: this.oidc.clientId ? linkTo(OIDC_START_PATH) : null,
      demoLogins: shown.flatMap(([username, { password, roles }]) =>
        password ? [{ username, password, roles }] : [],
      ),
    };
  }
}
