import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import type { Upload } from 'countersign/files/internal';
import {
  AuditTrail,
  changesBetween,
  CursorPart,
  InvalidProblem,
  MissingProblem,
  NotAllowedProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  TooLargeProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { IncidentSettings } from '../settings/incident-settings.js';
import { IncidentAttachmentsRepository } from './incident-attachments.repository.js';
import type { AttachmentAnswer } from './incident.dto.js';
import { INCIDENT } from './incident.js';
import { IncidentsRepository } from './incidents.repository.js';
import { VisibleIncidentsRepository } from './visible-incidents.repository.js';

/** The files behind reviews and comments. They are evidence, so they are kept in the database and never removed. */
@Injectable()
export class IncidentAttachmentsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly attachments: IncidentAttachmentsRepository,
    private readonly incidents: IncidentsRepository,
    private readonly reader: VisibleIncidentsRepository,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
    private readonly settings: IncidentSettings,
  ) {}

  async add(incidentId: string, file: Upload, caller: Caller): Promise<AttachmentAnswer> {
    this.checkSize(file);
    const content = await readFile(file.path);
    const described = { id: randomUUID(), name: file.name, size: file.size, sha256: file.sha256 };
    const attachment = { ...described, addedBy: caller.name };
    return this.unit.run(async () => {
      await this.incidents.lock([incidentId]);
      const onBehalfOf = await this.checkRoom(incidentId, caller);
      const addedAt = await this.attachments.add({ ...attachment, incidentId, content });
      const action = 'ATTACHED';
      await this.workflows.note(INCIDENT, [{ id: incidentId, details: { attachment: described } }], {
        caller: { ...caller, onBehalfOf },
        action,
      });
      const changes = changesBetween(undefined, { attachment: described });
      this.audit.record({
        objectType: INCIDENT,
        objectId: incidentId,
        action,
        user: caller.name,
        onBehalfOf,
        changes,
      });
      return { ...attachment, addedAt };
    });
  }

  async list(incidentId: string, page: PageQuery, caller: Caller): Promise<Page<AttachmentAnswer>> {
    const [after] = readCursor(page.cursor, CursorPart.text);
    await this.reader.one(incidentId, caller);
    const all = await this.attachments.list(incidentId);
    return pageOf(all.slice(all.findIndex(({ id }) => id === after) + 1), page.pageSize, ({ id }) => [id]);
  }

  async read(incidentId: string, id: string, caller: Caller): Promise<{ name: string; content: Buffer }> {
    await this.reader.one(incidentId, caller);
    const found = await this.attachments.find(incidentId, id);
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

  /**
   * The process decides who may attach: whoever it offers a button. A reviewer may add files afterwards too. It answers
   * with the giver's name if all the buttons are lent.
   */
  async checkRoom(incidentId: string, caller: Caller): Promise<string | undefined> {
    const { decisionButtons } = await this.workflows.status(INCIDENT, incidentId, caller);
    if (decisionButtons.length === 0 && !(await this.incidents.wasReviewedBy(incidentId, caller))) {
      throw new NotAllowedProblem(
        'Files are attached by somebody who may act on the incident, or who has reviewed it.',
      );
    }
    const { maxAttachments } = this.settings;
    if ((await this.attachments.list(incidentId)).length < maxAttachments)
      return decisionButtons.every(({ onBehalfOf }) => onBehalfOf)
        ? decisionButtons[0]?.onBehalfOf
        : undefined;
    throw new TooLargeProblem(
      `An incident may have ${maxAttachments} attachments.`,
      'limits.incidents.max-attachments',
    );
  }
}
