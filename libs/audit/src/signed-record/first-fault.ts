import { isDeepStrictEqual } from 'node:util';
import type { ChainFault, ChainWalk } from '../chain/chain-walk.js';
import type { SealedEntry } from '../chain/chain.repository.js';
import { entryId } from '../chain/digests.js';
import { readEntryLine, type RecordHead } from './record-format.js';

/** The head and its signature come first. */
const FIRST_ENTRY_LINE = 3;

export interface FileFault extends Omit<ChainFault, 'kind'> {
  readonly kind: ChainFault['kind'] | 'REORDERED';
}

/** Where an entry stands in the chain: the position of its transaction, and its own within that. */
type Place = readonly [position: number, ordinal: number];

/** Follows the entries of an exported record up to its head. After a fault it reads on only to tell which kind it is. */
export async function firstFault(
  lines: AsyncGenerator<string, undefined>,
  head: RecordHead,
  walk: ChainWalk,
): Promise<FileFault | undefined> {
  let last: SealedEntry | undefined;
  let count = 0;
  for await (const line of lines) {
    const at = `line ${FIRST_ENTRY_LINE + count}`;
    const isBeyondHead = count >= head.entries;
    if (isBeyondHead && line === '') continue;
    const entry = readEntryLine(line);
    if (!entry) {
      const isCut = !isBeyondHead && !line.endsWith('}}') && (await lines.next()).done;
      if (isCut) break;
      return fault(
        isBeyondHead ? 'INSERTED' : 'ALTERED',
        undefined,
        `What stands on ${at} is not an entry as it was exported.`,
      );
    }
    const name = `Entry ${entryId(entry)} on ${at}`;
    const due = placeAfter(last);
    const order = compare(placeOf(entry), due);
    if (isBeyondHead || order < 0) return fault('INSERTED', entry, `${name} was inserted.`);
    if (order > 0) {
      const moved = await findLater(lines, due);
      return moved
        ? fault(
            'REORDERED',
            moved,
            `Entry ${entryId(moved)} belongs on ${at}, and stands later: entries were reordered.`,
          )
        : fault('REMOVED', entry, `${name} follows a gap: the entry before it was removed.`);
    }
    walk.step(entry.seal, entry);
    if (entry.ordinal === entry.seal.entries) walk.finishBatch();
    if (walk.fault || (entry.ordinal > 1 && !isDeepStrictEqual(entry.seal, last?.seal))) {
      return (await findLater(lines, due))
        ? fault('INSERTED', entry, `${name} was inserted.`)
        : fault('ALTERED', entry, `${name}, or the transaction that it is part of, was altered.`);
    }
    last = entry;
    count++;
  }
  if (count < head.entries) {
    const end = last ? ` after entry ${entryId(last)}` : '';
    return fault(
      'CUT_OFF',
      last,
      `The file was cut off${end}: it has ${count} of the ${head.entries} entries that were signed.`,
    );
  }
  return walk.head === head.head && walk.entries === count
    ? undefined
    : fault(
        'ALTERED',
        undefined,
        'The entries do not lead to the signed head: they were altered, and chained anew.',
      );
}

function fault(kind: FileFault['kind'], entry: SealedEntry | undefined, detail: string): FileFault {
  return { kind, entryId: entry ? entryId(entry) : null, detail };
}

function placeOf({ seal, ordinal }: SealedEntry): Place {
  return [Number(seal.position), ordinal];
}

function placeAfter(last: SealedEntry | undefined): Place {
  if (!last) return [1, 1];
  const [position, ordinal] = placeOf(last);
  return ordinal < last.seal.entries ? [position, ordinal + 1] : [position + 1, 1];
}

function compare(one: Place, other: Place): number {
  return one[0] - other[0] || one[1] - other[1];
}

async function findLater(lines: AsyncIterable<string>, place: Place): Promise<SealedEntry | undefined> {
  for await (const line of lines) {
    const entry = readEntryLine(line);
    if (entry && compare(placeOf(entry), place) === 0) return entry;
  }
  return undefined;
}
