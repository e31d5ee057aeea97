import { Injectable } from '@nestjs/common';
import { UnknownCallerProblem } from 'countersign/platform/internal';
import type { Request } from 'express';
import { isReservedName } from '../callers/identity.js';
import { LoginThrottleService } from '../throttle/login-throttle.service.js';
import { SignInAuditService } from './sign-in-audit.service.js';
import { type User, UserDirectory } from './user-directory.js';

/** The one way in for a password, whether it comes for a token, for a session or as Basic. */
@Injectable()
export class PasswordsService {
  constructor(
    private readonly users: UserDirectory,
    private readonly throttle: LoginThrottleService,
    private readonly audit: SignInAuditService,
  ) {}

  async demand(request: Request, name: string, password: string): Promise<User> {
    // A directory server takes an empty password for an anonymous bind, and answers yes.
    const check = async (): Promise<User | undefined> =>
      password === '' || isReservedName(name)
        ? undefined
        : ((await this.users.verify(name, password)) ?? undefined);
    const user = await this.throttle.attempt(name, request.ip ?? '', check);
    if (user) return user;
    await this.audit.failed(request, (await this.users.find(name))?.name, 'password');
    throw new UnknownCallerProblem('The user name or the password is wrong.');
  }
}
