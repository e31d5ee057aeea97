import type { Request } from 'express';
import passport from 'passport';

type Verify = (
  credentials: string,
  request: Request,
  done: (error: Error | null, user?: object) => void,
) => void;

/** What follows the scheme in the `Authorization` header. Give the scheme in lower case. */
export function credentialsOf(request: Request, scheme: string): string | undefined {
  const [, given, credentials] = /^(\S+) +(.+)$/.exec(request.get('Authorization') ?? '') ?? [];
  return given?.toLowerCase() === scheme ? credentials : undefined;
}

/** The Passport strategy for one scheme of the `Authorization` header. */
export class AuthorizationHeaderStrategy extends passport.Strategy {
  constructor(
    private readonly scheme: string,
    private readonly verify: Verify,
  ) {
    super();
  }

  override authenticate(request: Request): void {
    const credentials = credentialsOf(request, this.scheme);
    if (credentials === undefined) return this.fail();
    this.verify(credentials, request, (error, user) => {
      if (error) this.error(error);
      else if (user) this.success(user);
      else this.fail();
    });
  }
}
