import { Controller, Get, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Permit } from '../access/route-access.js';
import { KnownRolesService } from './known-roles.service.js';
import { RolesAnswer, RolesQuery } from './roles.dto.js';

@ApiTags('Access')
@Controller('api/v1/access/roles')
export class RolesController {
  constructor(private readonly known: KnownRolesService) {}

  @Get()
  @Permit('administer')
  @ApiOperation({ summary: 'List the roles that something uses, and check others against them' })
  @ApiOkResponse({ type: RolesAnswer })
  async list(@Query() { role = [] }: RolesQuery): Promise<RolesAnswer> {
    return { roles: [...(await this.known.all())].sort(), warnings: await this.known.warningsFor(role) };
  }
}
