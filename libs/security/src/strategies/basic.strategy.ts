import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { Request } from 'express';
import type { Caller } from '../callers/caller.js';
import { PasswordsService } from '../users/passwords.service.js';
import { callerOf } from '../users/user-directory.js';
import { AuthorizationHeaderStrategy } from './authorization-header.strategy.js';
import { unregistered } from './passport.js';

/** A wrong password is thrown as a refusal, after it has been counted and recorded. */
@Injectable()
export class BasicStrategy extends unregistered(
  PassportStrategy(AuthorizationHeaderStrategy, 'countersign-basic'),
) {
  constructor(private readonly passwords: PasswordsService) {
    super('basic');
  }

  async validate(credentials: string, request: Request): Promise<Caller | undefined> {
    const pair = Buffer.from(credentials, 'base64').toString();
    const [, username, password] = /^([^:]{1,255}):(.{0,1024})$/s.exec(pair) ?? [];
    if (username === undefined || password === undefined) return undefined;
    return callerOf(await this.passwords.demand(request, username, password));
  }
}
