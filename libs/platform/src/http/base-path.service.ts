import { Injectable } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { HttpSettings } from '../settings/platform-settings.js';

/** Where our routes stand: under the application's global prefix, and then under `http.base-path`. */
@Injectable()
export class BasePathService {
  constructor(
    private readonly application: ApplicationConfig,
    private readonly settings: HttpSettings,
  ) {}

  /** It is read each time, because a host sets it after the providers are made. */
  get prefix(): string {
    return `/${this.application.getGlobalPrefix()}`.replace(/^\/+/, '/').replace(/\/$/, '');
  }

  /** A base path that only repeats the prefix counts once. */
  get configured(): string {
    return this.settings.basePath === this.prefix ? '' : this.settings.basePath;
  }

  /** Empty, or such as `/risk`. */
  get whole(): string {
    return this.prefix + this.configured;
  }

  /** The address of one of our paths, such as `/console/`. `origin` may end with the base already. */
  addressOf(origin: string, path: string): string {
    const start = origin.replace(/\/$/, '');
    return start + (new URL(start).pathname.endsWith(this.whole) ? '' : this.whole) + path;
  }
}

/** A request's address without a leading path, or as it is if it has none. Express ignores case, so this does too. */
export function withoutStart(start: string, url: string): string {
  const rest = url.slice(start.length);
  if (url.slice(0, start.length).toLowerCase() !== start.toLowerCase() || !/^($|[/?])/.test(rest)) return url;
  return rest.startsWith('/') ? rest : `/${rest}`;
}
