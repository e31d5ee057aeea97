import { Injectable } from '@nestjs/common';
import type { Caller } from '../callers/caller.js';

/** Which facts each role is confined to. Security holds a restriction as text, and the cube reads it as a scope. */
@Injectable()
export class Restrictions {
  private readonly byServer = new Map<string, ReadonlyMap<string, string>>();

  declare(server: string, scopeByRole: Readonly<Record<string, string>>): void {
    this.byServer.set(server, new Map(Object.entries(scopeByRole)));
  }

  /** The scopes whose union the caller may see on a server, or nothing if they may see it all. */
  of(caller: Caller, server: string): readonly string[] | undefined {
    if (caller.restrictions && Object.hasOwn(caller.restrictions, server)) return caller.restrictions[server];
    const scopes = caller.roles.flatMap((role) => this.byServer.get(server)?.get(role) ?? []);
    return scopes.length > 0 ? scopes : undefined;
  }

  /** Whether the caller is restricted on any server. */
  confines(caller: Caller): boolean {
    return this.attachTo(caller).restrictions !== undefined;
  }

  /** Whether the caller may see all that was within `earlier`, restrictions as `attachTo` gave them. Scopes are compared as text. */
  covers(caller: Caller, earlier: Caller['restrictions']): boolean {
    return Object.entries(this.attachTo(caller).restrictions ?? {}).every(
      ([server, scopes]) => earlier?.[server]?.every((scope) => scopes.includes(scope)) ?? false,
    );
  }

  /** The caller, carrying their restrictions on every server. */
  attachTo(caller: Caller): Caller {
    const servers = new Set([...this.byServer.keys(), ...Object.keys(caller.restrictions ?? {})]);
    const entries = [...servers].flatMap((server) => {
      const scopes = this.of(caller, server);
      return scopes ? [[server, scopes] as const] : [];
    });
    const { restrictions, ...rest } = caller;
    return entries.length > 0 ? { ...rest, restrictions: Object.fromEntries(entries) } : rest;
  }
}
