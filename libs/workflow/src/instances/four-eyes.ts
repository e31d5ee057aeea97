import { type Caller, identitiesOf } from 'countersign/security/internal';
import type { WorkflowDelegate } from '../extensions/workflow-delegates.js';
import { isAmong, mayBeAmong } from './same-person.js';

/** Who has had a hand in the proposal that waits. People are known by their identities. */
export interface Round {
  readonly makers: readonly string[];
  /** Whoever else counts as a maker. They are barred like one, but get none of the makers' buttons. */
  readonly knownAs?: readonly string[];
  /** In the order given. */
  readonly approvals: readonly Approval[];
  /** How often it was made, edited or submitted. */
  readonly revisions: number;
}

interface Approval {
  readonly by: string;
  /** Whoever else counts as having given it. */
  readonly knownAs?: readonly string[];
  readonly task: string;
}

export type Mark = NonNullable<WorkflowDelegate['fourEyes']>;

/** What one step did, as far as four eyes is concerned. */
export interface Move extends Pick<Caller, 'identity' | 'knownAs'> {
  readonly action: string;
  readonly proposes: boolean;
  /** The task at which the step gave an approval. */
  readonly approvedAt?: string;
  /** The marks of the delegates that it ran, in order. */
  readonly marks: readonly Mark[];
  /** The user tasks that it entered. */
  readonly entered: readonly string[];
}

const NO_ROUND: Round = { makers: [], approvals: [], revisions: 0 };

/** `APPROVED`, or any other action whose step approves a task or puts a waiting proposal in force. */
export function isApproval(action: string, round: Round | undefined, marks: readonly Mark[]): boolean {
  return (
    action === 'APPROVED' || marks.includes('approves') || (round !== undefined && marks[0] === 'applies')
  );
}

/** Every identity that counts as a maker's. */
export function makersOf(round = NO_ROUND): readonly string[] {
  return round.knownAs ? [...round.makers, ...round.knownAs] : round.makers;
}

/** Every identity that counts as an earlier approver's. */
export function approversOf(round = NO_ROUND): string[] {
  return round.approvals.flatMap(({ by, knownAs = [] }) => [by, ...knownAs]);
}

/**
 * Why this caller may not approve, if they may not. `makers` are all who are barred as such, and `givers` are all whom
 * the caller stands in for, whether or not this approval needs their groups.
 */
export function barFromApproving(
  caller: Caller,
  makers: readonly string[],
  round = NO_ROUND,
  givers: readonly Caller[] = [],
): string | undefined {
  if (caller.kind !== 'person') return 'An approval must come from a person, not from a token.';
  if (mayBeAmong(caller, makers)) {
    return mayBeAmong(caller, round.knownAs ?? []) && !isAmong(caller, round.makers)
      ? 'You made or changed it, under another name or through a delegate, so somebody else must approve it.'
      : 'You made or changed it, so somebody else must approve it.';
  }
  const approvers = approversOf(round);
  if (mayBeAmong(caller, approvers)) {
    return round.approvals.some(({ by }) => isAmong(caller, [by]))
      ? 'You gave an earlier approval of it, so somebody else must give this one.'
      : 'An earlier approval of it counts as yours, so somebody else must give this one.';
  }
  for (const giver of givers) {
    if (mayBeAmong(giver, makers))
      return `You stand in for ${giver.name}, who made or changed it, so somebody else must approve it.`;
    if (mayBeAmong(giver, approvers))
      return `You stand in for ${giver.name}, who counts as an earlier approver, so somebody else must approve it.`;
  }
  return undefined;
}

/** An approver must say which version they saw once there has been more than one. */
export function needsVersion(round: Round | undefined): boolean {
  return round !== undefined && round.revisions > 1;
}

/** An approval that a change would void, though the process does not go back to ask for it again. */
export function approvalLeftStanding(round: Round | undefined, move: Move): string | undefined {
  if (!move.proposes || move.approvedAt !== undefined || move.marks.includes('discards')) return undefined;
  const first = round?.approvals[0]?.task;
  return first === undefined || move.entered.includes(first) ? undefined : first;
}

interface Proposals {
  readonly round?: Round;
  readonly withdrawn?: true;
}

/**
 * A proposal that takes the place of a withdrawn one counts as an edit of it: an approver may still be looking at the
 * first. A rejection by somebody else is a decision, and the next proposal starts afresh.
 */
export function afterProposals(before: Proposals, move: Move): Proposals {
  const round = nextRound(before.round, move);
  const isRejection = move.action === 'REJECTED' && !mayBeAmong(move, makersOf(before.round));
  const withdraws = before.round !== undefined && move.marks.includes('discards') && !isRejection;
  if (move.marks.includes('applies') || !(withdraws || before.withdrawn))
    return { round, withdrawn: undefined };
  if (!round) return { round, withdrawn: true };
  return { round: { ...round, revisions: round.revisions + 1 }, withdrawn: undefined };
}

/** The round after a step, or nothing if no proposal waits any more. */
function nextRound(round: Round | undefined, move: Move): Round | undefined {
  if (move.marks.includes('applies')) return undefined;
  const kept = move.marks.includes('discards') ? undefined : round;
  if (!kept && !move.proposes && move.approvedAt === undefined) return undefined;
  const { makers, knownAs, approvals, revisions } = kept ?? NO_ROUND;
  return {
    makers: move.proposes && !isAmong(move, makers) ? [...makers, move.identity] : makers,
    knownAs: move.proposes ? withOtherIdentities(knownAs, move) : knownAs,
    approvals: approvalsAfter(approvals, move),
    revisions: revisions + Number(move.proposes),
  };
}

function withOtherIdentities(known: readonly string[] = [], move: Move): string[] | undefined {
  const all = new Set([...known, ...identitiesOf(move).slice(1)]);
  return all.size > 0 ? [...all] : undefined;
}

function approvalsAfter(approvals: Round['approvals'], move: Move): Round['approvals'] {
  if (move.marks.includes('approves')) return [];
  if (move.approvedAt !== undefined)
    return [
      ...approvals,
      { by: move.identity, knownAs: withOtherIdentities([], move), task: move.approvedAt },
    ];
  if (move.proposes) return [];
  // A rejection that sends it back asks again for the approval of that task, and for all that followed.
  const askedAgain = approvals.findIndex(({ task }) => move.entered.includes(task));
  return askedAgain < 0 ? approvals : approvals.slice(0, askedAgain);
}
