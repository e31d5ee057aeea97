import { printScope, readScope } from './scope-text';

export function scopeOfMembers(members: Readonly<Record<string, string>>): string {
  return printScope(
    Object.entries(members).map(([level, member]) => ({ level, operator: '=', members: [member] })),
  );
}

/** The levels on which a scope names one member. */
export function fixedLevelsOf(scope: string): string[] {
  const terms = readScope(scope) ?? [];
  return terms
    .filter(({ operator, members }) => operator === '=' && members.length === 1)
    .map(({ level }) => level);
}
