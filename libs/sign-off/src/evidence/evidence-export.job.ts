import { Injectable } from '@nestjs/common';
import { KeptSignaturesService } from 'countersign/audit/internal';
import {
  AuditTrail,
  changesBetween,
  HandlesJob,
  type JobContext,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { TASK } from '../subjects.js';
import { TaskEventsService } from '../task-core/task-events.service.js';
import type { ApprovalKey } from './approval.dto.js';
import { ApprovalsRepository } from './approvals.repository.js';
import { EXPORT_EVIDENCE } from './approvals.service.js';
import { EvidenceContentsService } from './evidence-contents.service.js';
import { EvidenceFilesService } from './evidence-files.service.js';
import { verifyEvidence } from './verify-evidence.js';
import { writeEvidence } from './write-evidence.js';

/** Writes each approval's evidence. The task's status never waits for it, and it is tried until it exists. */
@Injectable()
export class EvidenceExportJob {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly approvals: ApprovalsRepository,
    private readonly contents: EvidenceContentsService,
    private readonly files: EvidenceFilesService,
    private readonly events: TaskEventsService,
    private readonly audit: AuditTrail,
    private readonly signatures: KeptSignaturesService,
  ) {}

  /** One approval always gives the same files, so a repeat after a crash or a loss changes nothing. */
  @HandlesJob(EXPORT_EVIDENCE, { maxAttempts: 5, concurrency: 1 })
  async export(key: ApprovalKey, job: JobContext): Promise<void> {
    const approval = await this.approvals.sealed(key);
    const signer = await this.signatures.signerFor(approval.manifestDigest);
    const { manifestDigest, signed } = await this.files.store(key, job.id, async (path) => {
      const written = await writeEvidence(
        path,
        { ...(await this.contents.of(approval, job)), signer },
        job.signal,
      );
      if (approval.manifestDigest !== null && approval.manifestDigest !== written.manifestDigest)
        throw new Error('The evidence no longer comes out as it was first exported.');
      job.report({ step: 'Verifying' });
      const { differences } = await verifyEvidence(path);
      if (differences.length > 0) throw new Error(`The evidence does not hold: ${differences.join(' ')}`);
      return written;
    });
    await this.unit.run(async () => {
      if (!(await this.approvals.markExported(key, manifestDigest))) return;
      if (signed) await this.signatures.keep(manifestDigest, signed.keyId, signed.signature);
      const changes = changesBetween(undefined, {
        approval: key.number,
        manifestDigest,
        keyId: signed?.keyId,
      });
      this.audit.record({
        objectType: TASK,
        objectId: key.taskId,
        action: 'EVIDENCE_EXPORTED',
        user: SYSTEM_CALLER.name,
        changes,
      });
      await this.events.changed([key.taskId]);
    });
  }
}
