import type { Caller } from '../callers/caller.js';
import type { LimitRule } from './limit-rule.js';
import type { Permission } from '../callers/permission.js';

/**
 * A permission, or one of these: `act-as` a role, which makes the caller a member of its workflow group and lets them
 * through a chain that names it; `propose` or `approve` a change to a limit.
 */
export type AccessAction = Permission | 'act-as' | 'propose' | 'approve';

export type AccessResource =
  /** With the permission that the route declares. The path is the request's own, without its query. */
  | { readonly type: 'route'; readonly method: string; readonly path: string }
  /** With `load`. */
  | { readonly type: 'store'; readonly server: string; readonly store: string; readonly feed?: string }
  /** With `act-as`. */
  | { readonly type: 'role'; readonly name: string }
  /** With `propose` and `approve`. A change of scope is asked about twice, with the old scope and the new. */
  | {
      readonly type: 'limit';
      readonly id: string;
      readonly structureId: string;
      readonly server: string;
      readonly cube: string;
      readonly scope: string;
    };

export interface AccessDecision {
  readonly allowed: boolean;
  /** One sentence. A refused caller is told it. */
  readonly reason: string;
}

/** What a caller sees of one server. An empty list admits nothing. */
export interface AccessFilter {
  /** The scopes whose union is seen. A result, an incident or a task is seen if it lies wholly inside. */
  readonly facts: 'all' | readonly string[];
  /** The limits that any of these rules admits. */
  readonly limits: 'all' | readonly LimitRule[];
  /** Whether a limit is also hidden when none of its places lies inside `facts`. */
  readonly limitsFollowFacts: boolean;
}

/**
 * Decides who may do what, and who sees what. Every route, list, mail and event asks it, so both methods must be quick.
 * A list and a single object are hidden by the same `filter`, and nobody acts on what it hides. Four eyes holds on top
 * of any policy, and the product's own work is never put to it.
 *
 * @example
 * class NoContractorApprovals extends DefaultAccessPolicy {
 *   override decide(caller: Caller, action: AccessAction, resource?: AccessResource): AccessDecision {
 *     return action === 'approve' && caller.roles.includes('ROLE_CONTRACTOR')
 *       ? { allowed: false, reason: 'Only staff approve limits.' }
 *       : super.decide(caller, action, resource);
 *   }
 * }
 */
export abstract class AccessPolicy {
  /** With no resource, whether the caller may take the action on anything at all. */
  abstract decide(caller: Caller, action: AccessAction, resource?: AccessResource): AccessDecision;

  /** `server` may be one that has left the configuration, or the empty text, which stands for all of those. */
  abstract filter(caller: Caller, server: string): AccessFilter;
}
