import type { Scope } from 'countersign/cube/internal';
import { compare, type Exact, exact, printExact } from './exact.js';

/** A limit in force. Its scope spells levels as the structure's Scope Keys do, and in their order. */
export interface LimitInForce {
  readonly id: string;
  readonly scope: Scope;
  readonly value: string;
  readonly precedence: number;
  readonly isTemporary: boolean;
  /** The version of its terms. A proposal has none. */
  readonly version?: number;
  /** Why none of its places can be judged. */
  readonly fault?: string;
}

/** What decides between the limits that cover one place. */
export interface RankedLimit {
  readonly id: string;
  readonly value: string;
  readonly amount: Exact;
  readonly precedence: number;
  /** How many levels it names with `=`, and with `<>`. */
  readonly named: number;
  readonly excluding: number;
  readonly isTemporary: boolean;
  readonly version?: number;
  readonly fault?: string;
}

/** Negative if the first limit wins, and 0 if the rule cannot tell them apart. */
type Rule = (one: RankedLimit, other: RankedLimit, isCeiling: boolean) => number;

const RULES = [
  ['HIGHER_PRECEDENCE', (one, other) => other.precedence - one.precedence],
  ['MORE_NAMED_LEVELS', (one, other) => other.named - one.named],
  ['MORE_EXCLUDING_LEVELS', (one, other) => other.excluding - one.excluding],
  ['TEMPORARY', (one, other) => Number(other.isTemporary) - Number(one.isTemporary)],
  ['STRICTER_VALUE', (one, other, isCeiling) => compare(one.amount, other.amount) * (isCeiling ? 1 : -1)],
  ['LOWER_ID', (one, other) => compareIds(one.id, other.id)],
] as const satisfies readonly (readonly [string, Rule])[];

export type GoverningRule = (typeof RULES)[number][0];
export const GOVERNING_RULES = RULES.map(([name]) => name);

export function rank(limit: LimitInForce): RankedLimit {
  const { id, scope, value, precedence, isTemporary, version, fault } = limit;
  // Limits meet only at places with the same totals, so a totalled term tells none of them apart.
  const terms = scope.filter((term) => !term.totalled && term.members.length > 0);
  const excluding = terms.filter((term) => term.negated).length;
  const amount = exact(value);
  return {
    id,
    value: printExact(amount),
    amount,
    precedence,
    named: terms.length - excluding,
    excluding,
    isTemporary,
    version,
    fault,
  };
}

/** Sorts the governing limit first. */
export function compareLimits(one: RankedLimit, other: RankedLimit, isCeiling: boolean): number {
  for (const [, rule] of RULES) {
    const order = rule(one, other, isCeiling);
    if (order !== 0) return order;
  }
  return 0;
}

/** The first rule that tells two limits apart. */
export function decidingRule(one: RankedLimit, other: RankedLimit, isCeiling: boolean): GoverningRule {
  return RULES.find(([, rule]) => rule(one, other, isCeiling) !== 0)?.[0] ?? 'LOWER_ID';
}

/** IDs of digits alone come first, as numbers, so that 9 is lower than 10. Others compare as text. */
function compareIds(one: string, other: string): number {
  const [isNumber, isOtherNumber] = [/^\d+$/.test(one), /^\d+$/.test(other)];
  if (isNumber !== isOtherNumber) return isNumber ? -1 : 1;
  const byNumber = isNumber ? Number(BigInt(one) - BigInt(other)) : 0;
  return byNumber || Number(one > other) - Number(one < other);
}
