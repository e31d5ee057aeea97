import { setImmediate } from 'node:timers/promises';
import type { FactSnapshot } from 'countersign/cube/internal';
import { outputRows } from '../columns/output-rows.js';
import { followFile } from '../output/follow-file.js';
import { RowEnds } from '../output/row-ends.js';
import type { OrderPlan } from '../planning/order-planner.service.js';
import type { Answer } from '../queries/planned-query.js';

/** Other requests are let in after this much text. */
const BLOCK_CHARACTERS = 2 ** 16;

export interface Destination {
  /** A file that the engine may write. */
  readonly scratch: string;
  readonly signal: AbortSignal;
  readonly write: (bytes: Buffer, ends: Uint32Array) => Promise<void>;
}

/** The engine writes plain facts by itself. Rows that need a pattern or a procedure pass through Node. */
export async function writeAnswer(
  { table, format }: OrderPlan,
  answer: Answer,
  snapshot: FactSnapshot,
  { scratch, signal, write }: Destination,
): Promise<void> {
  const { facts } = answer;
  const texts = facts?.fields && !table.procedure && format.inSql?.(facts.fields);
  if (facts && texts) {
    const target = { path: scratch, format: 'csv', header: false, verbatim: true } as const;
    return followFile(
      scratch,
      (stop) => snapshot.exportFacts({ ...facts, texts, signal: stop }, target),
      write,
      signal,
    );
  }

  let block = '';
  const rowEnds = new RowEnds();
  const writeBlock = async (): Promise<void> => {
    const bytes = Buffer.from(block);
    block = '';
    await write(bytes, rowEnds.in(bytes));
    await setImmediate();
    signal.throwIfAborted();
  };
  for await (const page of answer.pages()) {
    for (const row of outputRows(table, page)) {
      block += format.encode(row);
      if (block.length >= BLOCK_CHARACTERS) await writeBlock();
    }
    await writeBlock();
  }
}
