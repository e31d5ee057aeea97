import type { FreezeSummary } from 'countersign/adjustments/internal';
import { InvalidProblem } from 'countersign/platform/internal';

type WorkflowVariables = Readonly<Record<string, string>>;

/** Each spelling that names a group, in lower case. A miss here would fall back to a wider default group. */
export const GROUP_VARIABLES = ['reviewers', 'examiners', 'approvers'];
/** The process and its service tasks set these. */
const RESERVED = ['action', 'keepAdjustments', 'kpisGreen', 'adjustmentCount', 'skippedRecurrenceCount'];
const MAX_VARIABLES = 100;
const MAX_LENGTH = 4000;

/** `approvers=MANAGERS;reviewers=USERS`, as files write them. */
export function splitWorkflowVariables(text: string): WorkflowVariables {
  const variables = new Map<string, string>();
  for (const pair of text.split(/[;|]/).filter((each) => each.trim() !== '')) {
    const equals = pair.indexOf('=');
    if (equals < 0)
      refuse(`"${pair.trim()}" has no value.`, 'Write them as approvers=MANAGERS;reviewers=USERS.');
    const name = pair.slice(0, equals).trim();
    if (variables.has(name))
      refuse(`The variable ${name} is given twice.`, 'Put commas between several groups.');
    variables.set(name, pair.slice(equals + 1));
  }
  return Object.fromEntries(variables);
}

export function readWorkflowVariables(given: Readonly<Record<string, unknown>>): WorkflowVariables {
  const variables = new Map<string, string>();
  for (const [written, value] of Object.entries(given)) {
    const name = GROUP_VARIABLES.includes(written.toLowerCase()) ? written.toLowerCase() : written;
    if (!/^[A-Za-z]\w{0,63}$/.test(name) || RESERVED.includes(name)) {
      refuse(
        `"${name}" cannot be the name of a variable.`,
        `Use letters and digits, and none of ${RESERVED.join(', ')}.`,
      );
    }
    if (variables.has(name))
      refuse(`The variable ${name} is given twice.`, 'Put commas between several groups.');
    variables.set(name, textOf(name, value));
  }
  if (variables.size > MAX_VARIABLES)
    refuse(`There are more than ${MAX_VARIABLES} variables.`, 'Give fewer.');
  if (
    variables.has('reviewers') &&
    variables.has('examiners') &&
    variables.get('reviewers') !== variables.get('examiners')
  ) {
    refuse('reviewers and examiners are two names for one group, and they differ.', 'Give one of them.');
  }
  return Object.fromEntries(variables);
}

/** The variables that a task's process starts with. */
export function processVariables(
  variables: WorkflowVariables,
): WorkflowVariables & Record<'reviewers' | 'approvers', string> {
  const reviewers = variables.reviewers ?? variables.examiners ?? 'USERS';
  return { ...variables, reviewers, examiners: reviewers, approvers: variables.approvers ?? 'MANAGERS' };
}

/** The variables that describe a started task's adjustments. */
export function countsOf({ adjustments, skippedRecurrences }: FreezeSummary): Record<string, number> {
  return { adjustmentCount: adjustments, skippedRecurrenceCount: skippedRecurrences.length };
}

export function groupsOf(variables: WorkflowVariables): Record<'reviewers' | 'approvers', string[]> {
  const { reviewers, approvers } = processVariables(variables);
  return { reviewers: splitGroups(reviewers), approvers: splitGroups(approvers) };
}

function textOf(name: string, value: unknown): string {
  const parts: unknown[] = Array.isArray(value) ? value : [value];
  const text = parts.every((part) => ['string', 'number', 'boolean'].includes(typeof part))
    ? parts.join(',').trim()
    : undefined;
  if (text === undefined || text.length > MAX_LENGTH)
    refuse(`${name} must be text of at most ${MAX_LENGTH} characters.`, `Correct ${name}.`);
  if (/[;|]/.test(text))
    refuse(`${name} holds ";" or "|", which part variables in a file.`, 'Put commas between several values.');
  if (!GROUP_VARIABLES.includes(name)) return text;
  const groups = splitGroups(text);
  if (groups.length === 0) refuse(`${name} names no group.`, 'Name a group, or leave the variable out.');
  return groups.join(',');
}

export function splitGroups(text: string): string[] {
  return text
    .split(',')
    .map((group) => group.trim().replace(/^ROLE_/, ''))
    .filter((group) => group !== '');
}

function refuse(reason: string, action: string): never {
  throw new InvalidProblem({ fieldName: 'workflowVariables', reason, action });
}
