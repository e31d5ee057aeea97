import { Injectable } from '@nestjs/common';
import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { actingUnder } from '../delegations/delegation.js';
import { SubjectTypes } from '../extensions/subject-types.js';
import { InstancesRepository } from '../instances/instances.repository.js';
import { nameOf } from '../runtime/command.js';
import { ButtonsService } from './buttons.service.js';
import { CapacitiesService } from './capacities.service.js';

/**
 * For owners who let a process say who may make or edit an object. Each answer is the caller to do the work as: if only
 * a delegation allows it, that caller has `onBehalfOf`, and bars the giver from approving the work.
 */
@Injectable()
export class EditorsService {
  constructor(
    private readonly subjectTypes: SubjectTypes,
    private readonly instances: InstancesRepository,
    private readonly capacities: CapacitiesService,
    private readonly buttons: ButtonsService,
  ) {}

  /** Nothing if they may not edit it. The caller must be known to see the object. */
  async asEditor(type: string, id: string, caller: Caller): Promise<Caller | undefined> {
    const subject = this.subjectTypes.get(type);
    const instance = (await this.instances.read(type, [id])).get(id);
    const capacity =
      instance && this.buttons.editor(subject, instance, await this.capacities.of(subject, [id], caller));
    return capacity && actingUnder(caller, capacity.under?.delegation);
  }

  /** Whether they may work, and a new instance would offer them a button at this status in their own right. */
  isAuthor(process: string, status: string, caller: Caller): boolean {
    return this.capacities.own(caller).mayWork && this.buttons.isCandidate(process, status, caller);
  }

  /** Like `isAuthor`, with their delegations too. Nothing if they may not make one. */
  async asAuthor(process: string, status: string, caller: Caller): Promise<Caller | undefined> {
    const capacity = (await this.capacities.all(caller)).find(
      (each) => each.mayWork && this.buttons.isCandidate(process, status, caller, each),
    );
    return capacity && actingUnder(caller, capacity.under?.delegation);
  }

  /** For objects that have just been made or changed: nobody acts for a giver on what the giver could not see. */
  async demandSeenByGiver(type: string, ids: readonly string[], caller: Caller): Promise<void> {
    const { onBehalfOf } = caller;
    if (onBehalfOf === undefined) return;
    const subject = this.subjectTypes.get(type);
    const { on } = await this.capacities.of(subject, ids, caller);
    const hidden = ids.find((id) => !on(id).some(({ under }) => under?.delegation.giver.name === onBehalfOf));
    if (hidden === undefined) return;
    const title = (await subject.titles?.([hidden]))?.get(hidden) ?? hidden;
    throw new NotAllowedProblem(
      `${nameOf(subject, title)} is outside what ${onBehalfOf} may see, so you cannot act for them on it.`,
    );
  }
}
