import { Injectable, StreamableFile } from '@nestjs/common';
import { KeptSignaturesService } from 'countersign/audit/internal';
import { download } from 'countersign/files/internal';
import {
  ConflictProblem,
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import type { EvidenceQuery, SignedApproval } from './approval.dto.js';
import { ApprovalsRepository } from './approvals.repository.js';
import { ApprovalsService } from './approvals.service.js';
import { EvidenceFilesService } from './evidence-files.service.js';

/** Hands out a task's approvals and their evidence. */
@Injectable()
export class EvidenceService {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly approvals: ApprovalsRepository,
    private readonly files: EvidenceFilesService,
    private readonly exports: ApprovalsService,
    private readonly signatures: KeptSignaturesService,
  ) {}

  async approvalsOf(id: string, page: PageQuery, caller: Caller): Promise<Page<SignedApproval>> {
    await this.tasks.get(id, caller);
    const [after = 0] = readCursor(page.cursor, CursorPart.number);
    const approvals = (await this.approvals.of(id)).slice(Number(after));
    const keyIds = await this.signatures.keyIdsOf(
      approvals.flatMap(({ manifestDigest }) => manifestDigest ?? []),
    );
    const signed = approvals.map((each) => ({
      ...each,
      keyId: keyIds.get(each.manifestDigest ?? '') ?? null,
    }));
    return pageOf(signed, page.pageSize, ({ number }) => [String(number)]);
  }

  async zip(id: string, query: EvidenceQuery, caller: Caller): Promise<StreamableFile> {
    const task = await this.tasks.get(id, caller);
    if (task.approvals === 0)
      throw new ConflictProblem(`${titleOf(task)} has no evidence until it is approved.`);
    const approval = (await this.approvals.of(id)).at((query.approval ?? 0) - 1);
    if (!approval) throw new MissingProblem(`${titleOf(task)} has no approval ${query.approval}.`);

    const zip =
      approval.manifestDigest === null ? undefined : await this.files.read(approval, approval.manifestDigest);
    if (zip)
      return download(
        `${task.name} ${task.asOfDate} evidence ${approval.number}.zip`,
        zip,
        'application/zip',
      );
    await this.exports.resume(approval);
    throw new ConflictProblem(`The evidence of ${titleOf(task)} is being written. Ask again shortly.`);
  }
}
