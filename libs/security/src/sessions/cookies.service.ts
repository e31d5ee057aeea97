import { Injectable } from '@nestjs/common';
import { HttpSettings } from 'countersign/platform/internal';
import type { CookieOptions, Request } from 'express';

type CookieName = 'session' | 'login' | 'oidc';

/** Our cookies. Their values are base64url, with dots between parts, so they need no encoding. */
@Injectable()
export class CookiesService {
  constructor(private readonly http: HttpSettings) {}

  read(request: Request, name: CookieName): string | undefined {
    const prefix = `${this.fullName(request, name)}=`;
    const pairs = (request.get('Cookie') ?? '').split(';').map((pair) => pair.trim());
    const value = pairs.find((pair) => pair.startsWith(prefix))?.slice(prefix.length);
    return value && /^[\w.-]+$/.test(value) ? value : undefined;
  }

  /** It lasts until the browser closes. The server decides how long it is honoured. */
  write(request: Request, name: CookieName, value: string): void {
    request.res?.cookie(this.fullName(request, name), value, this.options(request));
  }

  clear(request: Request, name: CookieName): void {
    request.res?.clearCookie(this.fullName(request, name), this.options(request));
  }

  /** `Strict` would drop the cookie on a link from a mail, and on the way back from the identity provider. */
  private options(request: Request): CookieOptions {
    return { httpOnly: true, sameSite: 'lax', secure: this.isSecure(request), path: '/' };
  }

  /** A browser lets no neighbouring host set a cookie with this prefix. */
  private fullName(request: Request, name: CookieName): string {
    return `${this.isSecure(request) ? '__Host-' : ''}countersign_${name}`;
  }

  private isSecure(request: Request): boolean {
    return request.secure || /^https:/i.test(this.http.publicUrl ?? '');
  }
}
