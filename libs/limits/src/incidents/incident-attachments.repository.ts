import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { Clock, UnitOfWork } from 'countersign/platform/internal';
import { IncidentAttachmentEntity } from './incident-attachment.entity.js';
import type { AttachmentAnswer } from './incident.dto.js';

@Injectable()
export class IncidentAttachmentsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** Returns the time at which it was added. */
  async add(attachment: Omit<IncidentAttachmentEntity, 'position' | 'addedAt'>): Promise<Date> {
    const addedAt = this.clock.now();
    await this.unit.writer(IncidentAttachmentEntity).insert({ ...attachment, addedAt });
    return addedAt;
  }

  /** Oldest first, without their content. */
  list(incidentId: string): Promise<AttachmentAnswer[]> {
    return this.unit.reader(IncidentAttachmentEntity).find({
      select: { id: true, name: true, size: true, sha256: true, addedBy: true, addedAt: true },
      where: { incidentId },
      order: { position: 'ASC' },
    });
  }

  async find(incidentId: string, id: string): Promise<IncidentAttachmentEntity | null> {
    return isUUID(id) ? this.unit.reader(IncidentAttachmentEntity).findOneBy({ incidentId, id }) : null;
  }
}
