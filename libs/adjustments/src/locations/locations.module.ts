import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { OverlaysModule } from '../overlays/overlays.module.js';
import { IdleMembersService } from './idle-members.service.js';
import { LocationsService } from './locations.service.js';
import { NewFactsService } from './new-facts.service.js';
import { RollOversService } from './roll-overs.service.js';

/** Reads the facts at an adjustment's location, and writes its rows. */
@Module({
  imports: [CubeModule, OverlaysModule],
  providers: [LocationsService, NewFactsService, IdleMembersService, RollOversService],
  exports: [LocationsService, IdleMembersService, RollOversService],
})
export class LocationsModule {}
