import { Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { Configuration, strictWarning } from 'countersign/platform/internal';
import { givenRoles, unknownOwners } from './configured-roles.js';
import { KnownRolesService } from './known-roles.service.js';
import { howToDeclare } from './unknown-role.js';

/** Warns in the start log of each role that the configuration gives to somebody and that nothing uses, and of unknown owners. */
@Injectable()
export class UnknownRolesNoticeService implements OnApplicationBootstrap {
  constructor(
    private readonly configuration: Configuration,
    private readonly known: KnownRolesService,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    for (const notice of unknownOwners(this.configuration)) new Logger('Roles').warn(notice);
    const given = givenRoles(this.configuration);
    const unknown = await this.known.unknownAmong(given.map(({ role }) => role));
    for (const { place, role } of given) {
      const sentence = unknown.get(role);
      if (sentence) new Logger('Roles').warn(strictWarning(`${place}: ${sentence} ${howToDeclare(role)}`));
    }
  }
}
