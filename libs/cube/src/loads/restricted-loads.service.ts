import { Injectable } from '@nestjs/common';
import { ControlSettings, NotAllowedProblem, strictWarning } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { type LoadEvent, LoadListener } from './load-listeners.js';

/** A load can replace facts that its sender may not see, or move a book into their sight. */
@Injectable()
export class RestrictedLoadsService {
  constructor(
    private readonly access: AccessService,
    private readonly controls: ControlSettings,
  ) {}

  /** It is also asked before the file is received, so that no error of the load tells of hidden facts. */
  refuseIfStrict(caller: Caller, server: string): void {
    const doubt = this.controls.strict ? this.doubtOf(caller, server) : undefined;
    if (doubt) throw new NotAllowedProblem(doubt);
  }

  @LoadListener('restrictions')
  loaded(event: LoadEvent): void {
    this.refuseIfStrict(event.caller, event.store.server);
    const doubt = this.doubtOf(event.caller, event.store.server);
    if (doubt) event.warn(strictWarning(doubt));
  }

  /** A feed that sees none of the facts gains nothing by a load. */
  private doubtOf(caller: Caller, server: string): string | undefined {
    const { facts } = this.access.filter(caller, server);
    if (facts === 'all' || facts.length === 0) return undefined;
    return `You are restricted to a part of ${server}, and a load can change facts outside it.`;
  }
}
