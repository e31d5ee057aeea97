import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { NotAllowedProblem, UnknownCallerProblem } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';

const RESTRICTED =
  'A period close covers the whole bank, and you see only a part of it. Ask somebody who has no restrictions.';

/** A restricted caller can read a close, so its workflow routes say why they refuse, where the engine would give 404. */
@Injectable()
export class UnrestrictedGuard implements CanActivate {
  constructor(private readonly access: AccessService) {}

  canActivate(context: ExecutionContext): boolean {
    const { caller } = context.switchToHttp().getRequest<{ caller?: Caller }>();
    if (!caller) throw new UnknownCallerProblem('This route needs a known caller.');
    if (this.access.isRestricted(caller)) throw new NotAllowedProblem(RESTRICTED);
    return true;
  }
}
