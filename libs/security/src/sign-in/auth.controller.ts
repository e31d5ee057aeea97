import { Body, Controller, HttpCode, Post } from '@nestjs/common';
import { TextField, UnknownCallerProblem } from 'countersign/platform';
import { Public } from '../access/route-access.js';
import { AccessTokens } from '../tokens/access-tokens.js';
import { UserDirectory } from '../users/user-directory.js';

class Credentials {
  @TextField()
  username!: string;

  @TextField({ maxLength: 1024, allowEmpty: true })
  password!: string;
}

@Controller('api/v1/auth')
export class AuthController {
  constructor(
    private readonly users: UserDirectory,
    private readonly accessTokens: AccessTokens,
  ) {}

  @Post('token')
  @HttpCode(200)
  @Public()
  async token(@Body() { username, password }: Credentials): Promise<{ token: string; expiresAt: string }> {
    const user = await this.users.verify(username, password);
    if (!user) throw new UnknownCallerProblem('The user name or the password is wrong.');
    return this.accessTokens.issue(user);
  }
}
