import { admitsEverything, type Scope, type ScopeTerm } from './scope.js';

const ESCAPED_IN_MEMBER = /[|=<>&+[\]\\*@]|^\s|\s$|^A(?=llMember$)/g;
const ESCAPED_IN_LEVEL = /[|=<>&+[\]*]|^\s|\s$/g;

/** The text that `parseScope` reads back as the same scope. */
export function printScope(scope: Scope): string {
  return scope.map(printTerm).join('|');
}

/** A member as it stands in a scope. */
export function escapeMember(member: string): string {
  return escaped(member, ESCAPED_IN_MEMBER);
}

/** Few names need an escape, and a search costs a fraction of a replacement that finds nothing. */
function escaped(name: string, special: RegExp): string {
  return name.search(special) < 0 ? name : name.replace(special, '\\$&');
}

function printTerm(term: ScopeTerm): string {
  const level = escaped(term.level, ESCAPED_IN_LEVEL);
  if (admitsEverything(term)) return `${level}=${term.totalled ? 'AllMember' : '*'}`;
  const members = term.members.map(escapeMember).join(' + ');
  const operator = (term.totalled ? '&' : '') + (term.negated ? '<>' : '=');
  return level + operator + (term.members.length === 1 ? members : `[${members}]`);
}
