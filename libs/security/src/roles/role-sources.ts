import { Injectable } from '@nestjs/common';
import { Registry } from 'countersign/platform/internal';

/** Roles that another library gives a meaning to. */
export interface RoleSource {
  /** Those of the configuration, the files and the code, which stay the same until the next start. */
  readonly fixed?: Iterable<string>;
  /** Those that stored objects name. It is called only for a role that no fixed source knows, or to list them all. */
  readonly stored?: () => Promise<Iterable<string>>;
}

@Injectable()
export class RoleSources extends Registry<RoleSource> {
  constructor() {
    super('source of roles');
  }
}

/** The workflow group `G` is held by the role `ROLE_G`. */
export function roleOfGroup(group: string): string {
  return `ROLE_${group}`;
}

/** Nothing for a role that can hold no group. */
export function groupOfRole(role: string): string | undefined {
  return /^ROLE_(.+)/s.exec(role)?.[1];
}
