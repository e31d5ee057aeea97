import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import type { Upload } from 'countersign/files/internal';
import {
  AuditTrail,
  changesBetween,
  Clock,
  InvalidProblem,
  MissingProblem,
  NotAllowedProblem,
  TooLargeProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { StructureTurns } from '../evaluation/structure-turns.js';
import type { AttachmentAnswer } from './incident-answers.js';
import { IncidentReader } from './incident-reader.js';
import { IncidentSettings } from './incident-settings.js';
import { INCIDENT } from './incident.js';

/** The files behind reviews and comments. They are evidence, so they are kept in the database and never removed. */
@Injectable()
export class IncidentAttachments {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly reader: IncidentReader,
    private readonly turns: StructureTurns,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly settings: IncidentSettings,
  ) {}

  async add(incidentId: string, file: Upload, caller: Caller): Promise<AttachmentAnswer> {
    this.checkSize(file);
    const content = await readFile(file.path);
    const described = { id: randomUUID(), name: file.name, size: file.size, sha256: file.sha256 };
    const attachment = { ...described, addedBy: caller.name, addedAt: this.clock.now() };
    await this.unit.run(async () => {
      await this.turns.holdIncidents([incidentId]);
      await this.checkRoom(incidentId, caller);
      await this.unit.query(
        `INSERT INTO limit_incident_attachment (id, incident_id, name, size, sha256, content, added_by, added_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
        [
          attachment.id,
          incidentId,
          file.name,
          file.size,
          file.sha256,
          content,
          caller.name,
          attachment.addedAt,
        ],
      );
      const action = 'ATTACHED';
      await this.workflows.note(INCIDENT, [{ id: incidentId, details: { attachment: described } }], {
        caller,
        action,
      });
      const changes = changesBetween(undefined, { attachment: described });
      this.audit.record({ objectType: INCIDENT, objectId: incidentId, action, user: caller.name, changes });
    });
    return attachment;
  }

  async list(incidentId: string, caller: Caller): Promise<AttachmentAnswer[]> {
    await this.reader.one(incidentId, caller);
    return this.unit.query(
      `SELECT id, name, size, sha256, added_by AS "addedBy", added_at AS "addedAt"
       FROM limit_incident_attachment WHERE incident_id = $1 ORDER BY position`,
      [incidentId],
    );
  }

  async read(incidentId: string, id: string, caller: Caller): Promise<{ name: string; content: Buffer }> {
    await this.reader.one(incidentId, caller);
    const sql = 'SELECT name, content FROM limit_incident_attachment WHERE incident_id = $1 AND id = $2';
    const [found] = isUUID(id)
      ? await this.unit.query<{ name: string; content: Buffer }>(sql, [incidentId, id])
      : [];
    if (found) return found;
    throw new MissingProblem(`The incident has no attachment ${id}.`);
  }

  private checkSize({ size }: Upload): void {
    const { maxAttachmentSize } = this.settings;
    if (size === 0)
      throw new InvalidProblem({ reason: 'The file is empty.', action: 'Attach one that has content.' });
    if (size <= maxAttachmentSize) return;
    throw new TooLargeProblem(
      `An attachment may have ${maxAttachmentSize} bytes.`,
      'limits.incidents.max-attachment-size',
    );
  }

  /** The process decides who may attach: whoever it offers a button. A reviewer may add files afterwards too. */
  async checkRoom(incidentId: string, caller: Caller): Promise<void> {
    const { decisionButtons } = await this.workflows.status(INCIDENT, incidentId, caller);
    if (decisionButtons.length === 0 && !(await this.hasReviewed(incidentId, caller))) {
      throw new NotAllowedProblem(
        'Files are attached by somebody who may act on the incident, or who has reviewed it.',
      );
    }
    const { maxAttachments } = this.settings;
    if ((await this.list(incidentId, caller)).length < maxAttachments) return;
    throw new TooLargeProblem(
      `An incident may have ${maxAttachments} attachments.`,
      'limits.incidents.max-attachments',
    );
  }

  private async hasReviewed(incidentId: string, caller: Caller): Promise<boolean> {
    const sql = `SELECT FROM limit_breach_run WHERE incident_id = $1 AND review->>'by' = $2 LIMIT 1`;
    return (await this.unit.query(sql, [incidentId, caller.name])).length > 0;
  }
}
