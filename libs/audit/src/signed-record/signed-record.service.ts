import { Readable } from 'node:stream';
import { Injectable, type StreamableFile } from '@nestjs/common';
import { download } from 'countersign/files/internal';
import { Clock, ConflictProblem, NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { AuditVerifierService } from '../chain/audit-verifier.service.js';
import { ChainRepository, type SealedEntry } from '../chain/chain.repository.js';
import { SigningKeysService } from '../keys/signing-keys.service.js';
import { AuditEntriesService } from '../reading/audit-entries.service.js';
import { entryLine, RECORD_FORMAT, type RecordHead } from './record-format.js';

/** Exports the whole record under a signed head. */
@Injectable()
export class SignedRecordService {
  constructor(
    private readonly verifier: AuditVerifierService,
    private readonly chain: ChainRepository,
    private readonly entries: AuditEntriesService,
    private readonly keys: SigningKeysService,
    private readonly clock: Clock,
  ) {}

  async export(caller: Caller): Promise<StreamableFile> {
    const exportedAt = this.clock.now().toISOString();
    const { head, entries, fault } = await this.verifier.verify();
    // This is asked once the head is fixed, so it covers every entry of the file. Leaving hidden entries out would not
    // do: the chain needs their digests, against which their contents could be guessed.
    if (!(await this.entries.seesAll(caller))) {
      throw new NotAllowedProblem(
        'The signed export holds every entry, and some are hidden from you. Ask an auditor who sees them all, or use audit/export.',
      );
    }
    if (head === null)
      throw new ConflictProblem(`The record is not intact, so it is not signed. ${fault?.detail}`);
    const signingKey = this.keys.signer.key;
    const lines = this.lines({
      format: RECORD_FORMAT,
      head,
      entries,
      exportedAt,
      exportedBy: caller.name,
      signingKey,
    });
    return download('audit-record.jsonl', Readable.from(lines, { objectMode: false }));
  }

  /** The record only grows, so no snapshot is needed, and a slow download holds no connection. */
  private async *lines(head: RecordHead): AsyncGenerator<string> {
    const headLine = JSON.stringify(head);
    const signature = this.keys.signer.sign(Buffer.from(headLine)).toString('base64');
    yield `${headLine}\n${JSON.stringify({ signature })}\n`;
    let last: SealedEntry | undefined;
    for (let left = head.entries; left > 0;) {
      const some = (await this.chain.sealedAfter(last)).slice(0, left);
      if (some.length === 0) throw new Error('The audit record lost entries while it was being exported.');
      yield some.map((entry) => `${entryLine(entry)}\n`).join('');
      left -= some.length;
      last = some.at(-1);
    }
  }
}
