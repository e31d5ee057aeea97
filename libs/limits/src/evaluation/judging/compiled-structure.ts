import { type Cube, findLevel, parseScope, resolveScope, type Scope } from 'countersign/cube/internal';
import { forEachYielding, InvalidProblem, messageOf } from 'countersign/platform/internal';
import { DATE_TOTAL, totalsDates } from '../../definitions/checks/date-total.js';
import type { LimitTerms } from '../../definitions/inventory/limits.repository.js';
import type { Structure } from '../../definitions/inventory/structure.js';
import type { JudgingRules } from '../../rules/judge-value.js';
import { LimitIndex } from '../../rules/limit-index.js';
import { inKeyOrder } from '../../rules/place.js';

/** A structure with its limits in force on one date. It never changes, so evaluations and checks share it. */
export interface CompiledStructure {
  readonly structure: Structure;
  readonly rules: JudgingRules;
  readonly index: LimitIndex;
}

/** `cube` is absent if the configuration has lost it. The limits are compiled all the same, and each gives an error. */
export async function compileStructure(
  structure: Structure,
  limits: readonly LimitTerms[],
  cube: Cube | undefined,
  maxPlaces: number,
): Promise<CompiledStructure> {
  const rules = {
    isCeiling: structure.kpiType === 'GREATER_THAN',
    isAbsolute: structure.absoluteValue,
    warningThreshold: structure.warningThreshold,
  };
  const index = new LimitIndex(structure.scopeKeys, rules.isCeiling, maxPlaces);
  const readScope = scopeReader(structure, cube);
  await forEachYielding(
    limits,
    ({ id, scope, limitValue: value, precedence, limitType, limitVersion: version }) => {
      const isTemporary = limitType === 'TEMPORARY';
      try {
        const terms = readScope(scope);
        const fault = totalsDates(terms, cube) ? `${DATE_TOTAL.reason} ${DATE_TOTAL.action}` : undefined;
        index.add({ id, scope: terms, value, precedence, isTemporary, version, fault });
      } catch (error) {
        index.faults.push({ id, scope, value, isTemporary, version, error: messageOf(error) });
      }
    },
  );
  return { structure, rules, index };
}

/** The Scope Key that stands for a level, however either is spelt. */
export function scopeKeyOf(structure: Structure, cube: Cube, name: string): string {
  const level = findLevel(cube, name);
  const key = level && structure.scopeKeys.find((each) => findLevel(cube, each) === level);
  if (key !== undefined) return key;
  throw new InvalidProblem({
    reason: `"${name}" is not a Scope Key of the structure ${structure.id}.`,
    action: `Use one of: ${structure.scopeKeys.join(', ')}.`,
  });
}

/** A scope with its levels spelt and ordered as the Scope Keys are, and its members as the engine gives them. */
export function spellAsKeys(structure: Structure, cube: Cube, scope: Scope): Scope {
  const terms = resolveScope(cube, scope).map((term) => ({
    ...term,
    level: scopeKeyOf(structure, cube, term.level),
  }));
  return inKeyOrder(structure.scopeKeys, terms);
}

function scopeReader(structure: Structure, cube: Cube | undefined): (text: string) => Scope {
  const { scopeKeys } = structure;
  const isText = (key: string): boolean =>
    !cube || (findLevel(cube, key)?.field.type.kind ?? 'string') === 'string';
  // Nearly every scope names only levels of text, as the keys spell them, and needs no look at the model.
  const plainKeys = new Set(scopeKeys.filter(isText));
  return (text) => {
    const scope = parseScope(text);
    const isPlain = scope.every((term) => plainKeys.has(term.level));
    return isPlain || !cube ? inKeyOrder(scopeKeys, scope) : spellAsKeys(structure, cube, scope);
  };
}
