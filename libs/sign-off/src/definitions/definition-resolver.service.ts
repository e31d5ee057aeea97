import { Injectable } from '@nestjs/common';
import { CalendarsService } from 'countersign/calendar/internal';
import { Catalogue } from 'countersign/cube/internal';
import { SignOffSettings } from '../sign-off-settings.js';
import type { DefinitionRequest } from './definition.dto.js';
import type { SignOffDefinition } from './definition.js';
import { resolveDefinition } from './resolve-definition.js';

/** Resolves a request against the configured cubes, calendars and workflow types. */
@Injectable()
export class DefinitionResolverService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly calendars: CalendarsService,
    private readonly settings: SignOffSettings,
  ) {}

  resolve(request: DefinitionRequest, warn?: (warning: string) => void): SignOffDefinition {
    const { catalogue, calendars } = this;
    const workflowTypes = Object.keys(this.settings.workflowTypes);
    return resolveDefinition(request, { catalogue, calendars, workflowTypes }, warn);
  }
}
