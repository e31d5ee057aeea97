import { hash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Changes } from 'countersign/platform/internal';
import type { Snapshot, SnapshotValue } from './configuration-snapshot.js';

export const MAX_VALUE_LENGTH = 4000;
export const MAX_ENTRY_LENGTH = 250_000;
/** How much of a long value is shown before its first difference. */
const LEAD_LENGTH = 100;

type Change = Changes[string];

/**
 * What differs, as the changes of one audit entry, or of several if they are too many for one. No path is left out,
 * or a harmless change of many settings could hide the one that matters.
 */
export function snapshotChanges(before: Snapshot, after: Snapshot): Changes[] {
  const parts: Record<string, Change>[] = [];
  let room = 0;
  for (const path of [...new Set([...Object.keys(before), ...Object.keys(after)])].sort()) {
    const change = changeOf(before[path], after[path]);
    if (!change) continue;
    const length = JSON.stringify({ [path]: change }).length;
    if (length > room) {
      parts.push({});
      room = MAX_ENTRY_LENGTH;
    }
    Object.assign(parts.at(-1) as object, { [path]: change });
    room -= length;
  }
  return parts;
}

function changeOf(before: SnapshotValue | undefined, after: SnapshotValue | undefined): Change | undefined {
  const [from, to] = [before?.shown ?? null, after?.shown ?? null];
  const [fromText, toText] = [JSON.stringify(from), JSON.stringify(to)];
  if (fromText === toText || isDeepStrictEqual(from, to))
    return before?.fingerprint === after?.fingerprint ? undefined : { from, to: '(hidden, and changed)' };
  let same = 0;
  while (fromText[same] === toText[same]) same++;
  const bounded = (value: unknown, text: string): unknown =>
    text.length > MAX_VALUE_LENGTH ? excerpt(text, Math.max(0, same - LEAD_LENGTH)) : value;
  return { from: bounded(from, fromText), to: bounded(to, toText) };
}

function excerpt(text: string, start: number): string {
  const end = start + MAX_VALUE_LENGTH;
  const shown = `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
  return `${shown} (${text.length} characters in all, with the SHA-256 ${hash('sha256', text)})`;
}
