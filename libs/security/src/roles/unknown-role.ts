import { didYouMean, nearestName } from 'countersign/platform/internal';
import { groupOfRole } from './role-sources.js';

export function unknownRoleSentence(role: string, known: Iterable<string>): string {
  return `Nothing uses the role "${role}".${didYouMean(nearestRole(role, known))}`;
}

/** The line of configuration that makes a deliberate role known. */
export function howToDeclare(role: string): string {
  const key = /^[\w-]+$/.test(role) ? role : JSON.stringify(role);
  return `If it is deliberate, add the line \`${key}: {}\` under security.roles.`;
}

/** Roles are compared without their common prefix, which would make any two short names look alike. */
export function nearestRole(role: string, known: Iterable<string>): string | undefined {
  const bare = (name: string): string => groupOfRole(name.toUpperCase()) ?? name;
  const byBareName = new Map([...known].map((name) => [bare(name), name]));
  const nearest = nearestName(bare(role), byBareName.keys());
  return nearest === undefined ? undefined : byBareName.get(nearest);
}
