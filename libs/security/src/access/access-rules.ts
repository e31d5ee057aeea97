import { Injectable } from '@nestjs/common';
import type { LimitRule } from './limit-rule.js';

/** What the other libraries' configuration says of each role, for the default policy to read. */
@Injectable()
export class AccessRules {
  /** By server and role, a scope. Security holds it as text, and the cube reads it. */
  readonly restrictions = new Map<string, ReadonlyMap<string, string>>();
  /** By server and role. */
  readonly limits = new Map<string, ReadonlyMap<string, LimitRule>>();
  /** Whether a caller with no rule for a server's limits sees them. */
  limitsByDefault: 'all' | 'none' = 'all';
}
