import { Controller, Get, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { Public } from '../access/route-access.js';
import { OIDC_CALLBACK_PATH, OIDC_START_PATH } from '../settings/oidc-settings.js';
import { OidcLoginService } from './oidc-login.service.js';

@ApiTags('Signing in')
@Controller()
@Public()
export class OidcController {
  constructor(private readonly login: OidcLoginService) {}

  @Get(OIDC_START_PATH)
  @ApiOperation({
    summary: 'Send the browser to the identity provider, and afterwards to returnTo',
    security: [],
  })
  async start(@Req() request: Request, @Res() response: Response): Promise<void> {
    response.redirect(await this.login.start(request));
  }

  @Get(OIDC_CALLBACK_PATH)
  @ApiOperation({ summary: 'Where the identity provider sends the browser back', security: [] })
  async callback(@Req() request: Request, @Res() response: Response): Promise<void> {
    response.redirect(303, await this.login.finish(request));
  }
}
