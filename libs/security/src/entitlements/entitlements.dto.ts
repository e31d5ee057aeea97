import { ChoiceField, FlagField, NestedField, TextField } from 'countersign/platform/internal';
import { type LimitRule, MATCH_MODES, type MatchMode, type ScopeRule } from '../access/limit-rule.js';
import { type Permission, PERMISSIONS } from '../callers/permission.js';

const EXTENTS = ['all', 'some', 'none'] as const;
export type Extent = (typeof EXTENTS)[number];

const NAMES = { optional: true, maxItems: 10_000 };

export class ScopeRuleAnswer implements ScopeRule {
  @TextField() level!: string;
  @TextField({ maxItems: 10_000, description: 'None stands for any member.' }) members!: readonly string[];
  @ChoiceField(MATCH_MODES) matchMode!: MatchMode;
}

export class LimitRuleAnswer implements LimitRule {
  @TextField(NAMES) structureGroups?: readonly string[];
  @TextField(NAMES) structureNames?: readonly string[];
  @TextField(NAMES) structureIds?: readonly string[];
  @TextField(NAMES) structureMeasures?: readonly string[];
  @TextField(NAMES) limitIds?: readonly string[];
  @NestedField(() => ScopeRuleAnswer, NAMES) scopes?: readonly ScopeRuleAnswer[];
}

export class ServerAccess {
  @TextField() server!: string;
  @ChoiceField(EXTENTS) facts!: Extent;

  @TextField({
    maxItems: 10_000,
    maxLength: 65_536,
    description: 'With some facts, the scopes whose union is seen.',
  })
  scopes!: readonly string[];

  @ChoiceField(EXTENTS) limits!: Extent;

  @NestedField(() => LimitRuleAnswer, {
    maxItems: 10_000,
    description: 'If there are any, a limit is seen only when one of them matches it in every field.',
  })
  limitRules!: readonly LimitRuleAnswer[];

  @FlagField({
    description: 'Whether a limit is also hidden when none of its places lies inside the scopes.',
  })
  limitsFollowFacts!: boolean;
}

/** What somebody may see and do. */
export class Entitlements {
  @ChoiceField(PERMISSIONS, {
    maxItems: PERMISSIONS.length,
    description: 'It lists check-trades only without work, and load only without administer.',
  })
  permissions!: readonly Permission[];

  @TextField({
    maxItems: 10_000,
    description: 'Each is Server.Store, or Server.Store.FEED for one feed alone.',
  })
  loads!: readonly string[];

  @TextField({
    maxItems: 1000,
    description: 'Their own workflow groups, without any that are delegated to them.',
  })
  groups!: readonly string[];

  @FlagField({ description: 'Whether a cube restriction hides some facts from the caller.' })
  restricted!: boolean;

  @NestedField(() => ServerAccess, {
    maxItems: 1000,
    description: 'Empty for a caller who can neither read nor audit.',
  })
  servers!: readonly ServerAccess[];
}
