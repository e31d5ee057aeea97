import { ScopeReader } from './scope-reader.js';
import { admitsEverything, type Scope, type ScopeTerm } from './scope.js';

// A symbol that would hide a mistake must be escaped in a member: `Book=A*` is no pattern, and a limit on it would
// never breach. `R&D`, `A+` and `x@y` can mean nothing else, and read as they stand.
const LEVEL_STOPS = '|=<>&[]';
const MEMBER_STOPS = '|=<>[]*';
const ESCAPE_IT =
  'Join terms with |, and put a backslash before any of | = < > + [ ] * \\ that is part of a name.';

const PLAIN_WORD = String.raw`[^\s|=<>&+[\]\\*](?:[^|=<>&+[\]\\*]*[^\s|=<>&+[\]\\*])?`;
const PLAIN_SCOPE = new RegExp(`^${PLAIN_WORD}=${PLAIN_WORD}(?:\\|${PLAIN_WORD}=${PLAIN_WORD}){0,15}$`);

/** Reads a scope such as `Desk=FICC|Book<>[A + B]`. A fault is an `InvalidProblem` on `fieldName`. */
export function parseScope(text: string, fieldName = 'scope'): Scope {
  return plainScope(text) ?? readScope(new ScopeReader(text, fieldName));
}

/** Nearly every limit and result names one member on each of a few levels, with nothing to escape or trim. */
function plainScope(text: string): Scope | undefined {
  if (!PLAIN_SCOPE.test(text)) return undefined;
  const terms: ScopeTerm[] = [];
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    const equals = text.indexOf('=', start);
    end = text.indexOf('|', equals);
    const level = text.slice(start, equals);
    const member = text.slice(equals + 1, end < 0 ? undefined : end);
    if (member === 'AllMember' || terms.some((term) => term.level === level)) return undefined;
    terms.push({ level, members: [member], negated: false, totalled: false });
  }
  return terms;
}

function readScope(reader: ScopeReader): Scope {
  if (reader.isAtEnd) return [];
  const terms = new Map<string, ScopeTerm & { members: string[] }>();
  do {
    const term = readTerm(reader);
    const earlier = terms.get(term.level);
    if (!earlier) terms.set(term.level, term);
    else if (haveOneOperator(earlier, term)) term.members.forEach((member) => earlier.members.push(member));
    else reader.fail(`names ${term.level} in two different ways`, 'Use one operator for each level.');
  } while (reader.take('|'));
  if (!reader.isAtEnd) reader.fail(`has an unexpected "${reader.nextCharacter}"`, ESCAPE_IT);
  return [...terms.values()].map(withoutRepeats);
}

function readTerm(reader: ScopeReader): ScopeTerm & { members: string[] } {
  const level = reader.word(LEVEL_STOPS, '@\\').text;
  if (level === '') reader.fail('lacks the name of a level', 'Write each term as Level=Member.');
  const totalled = reader.take('&');
  const negated = reader.take('<>');
  if (!negated && !reader.take('=')) {
    reader.fail(`lacks an operator after "${level}"`, 'Follow a level with =, <>, &= or &<>.');
  }
  if (reader.take('[')) return { level, members: readList(reader), negated, totalled };

  const isEach = reader.take('*');
  const member = isEach ? undefined : readMember(reader, MEMBER_STOPS);
  if (member !== undefined) return { level, members: [member], negated, totalled };
  if (negated) reader.fail(`excludes every member of ${level}`, 'Name the members to leave out.');
  return { level, members: [], negated: true, totalled: totalled || !isEach };
}

function readList(reader: ScopeReader): string[] {
  const members: string[] = [];
  do {
    const member = readMember(reader, `${MEMBER_STOPS}+`);
    members.push(member ?? reader.fail('has AllMember in a list', 'Write Level=AllMember by itself.'));
  } while (reader.take('+'));
  if (!reader.take(']')) reader.fail('lacks the ] that ends its list', ESCAPE_IT);
  return members;
}

/** Returns nothing for `AllMember`. */
function readMember(reader: ScopeReader, stops: string): string | undefined {
  const { text, isLiteral } = reader.word(stops);
  if (text === '') reader.fail('lacks a member', `Name one; an empty member is N/A. ${ESCAPE_IT}`);
  return text === 'AllMember' && !isLiteral ? undefined : text;
}

function haveOneOperator(one: ScopeTerm, other: ScopeTerm): boolean {
  return (
    one.negated === other.negated &&
    one.totalled === other.totalled &&
    admitsEverything(one) === admitsEverything(other)
  );
}

function withoutRepeats(term: ScopeTerm): ScopeTerm {
  return term.members.length > 1 ? { ...term, members: [...new Set(term.members)] } : term;
}
