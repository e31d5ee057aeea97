import { Injectable } from '@nestjs/common';
import { type Notice, OutboxService } from 'countersign/notifications/internal';
import { AuditTrail, changesBetween } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { isAmong } from '../instances/same-person.js';
import type { DelegationEntity } from './delegation.entity.js';

const DELEGATION = 'delegation';
const SCREEN = '/console/delegations';

/** Audits the giving and the ending of a delegation, and mails each party who did not do it. */
@Injectable()
export class DelegationNoticesService {
  constructor(
    private readonly audit: AuditTrail,
    private readonly outbox: OutboxService,
  ) {}

  async created(delegation: DelegationEntity, caller: Caller): Promise<void> {
    const { id, giver, delegate, groups, startDate, endDate, reason } = delegation;
    const changes = changesBetween(undefined, { from: giver, to: delegate, groups, startDate, endDate });
    this.audit.record({
      objectType: DELEGATION,
      objectId: id,
      action: 'CREATED',
      user: caller.name,
      changes,
      comment: reason,
    });
    await this.tell(delegation, caller, {
      kind: 'delegation-created',
      subject: `You stand in for ${giver} from ${startDate} to ${endDate}`,
      paragraphs: [`${giver} lends you these workflow groups: ${groups.join(', ')}.`, reason],
    });
  }

  async ended(delegation: DelegationEntity, caller: Caller): Promise<void> {
    const { id, giver, delegate, groups, startDate, endDate } = delegation;
    const changes = changesBetween({ from: giver, to: delegate, groups, startDate, endDate }, undefined);
    this.audit.record({ objectType: DELEGATION, objectId: id, action: 'ENDED', user: caller.name, changes });
    await this.tell(delegation, caller, {
      kind: 'delegation-ended',
      subject: `${delegate} no longer stands in for ${giver}`,
      paragraphs: [
        `${caller.name} has ended the delegation of ${groups.join(', ')} from ${startDate} to ${endDate}.`,
      ],
    });
  }

  private tell({ giver, delegate }: DelegationEntity, caller: Caller, notice: Notice): Promise<void> {
    const users = [giver, delegate].filter((name) => caller.kind !== 'person' || !isAmong(caller, [name]));
    return this.outbox.notify({ users }, () => ({ ...notice, path: SCREEN }));
  }
}
