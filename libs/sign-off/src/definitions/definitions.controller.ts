import {
  Body,
  Controller,
  Delete,
  Get,
  HttpCode,
  Param,
  Patch,
  Post,
  Query,
  Req,
  type StreamableFile,
} from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import {
  ApiFileBody,
  csvDownload,
  headersOf,
  ReadingOptions,
  UploadsService,
} from 'countersign/files/internal';
import { answerWithWarnings, ApiPage, type Page, type Warned } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request } from 'express';
import { DefinitionChangesService } from './definition-changes.service.js';
import { DEFINITION_COLUMNS, rowOfDefinition } from './definition-file.js';
import {
  DefinitionAnswer,
  DefinitionChange,
  DefinitionImportResult,
  DefinitionOptions,
  DefinitionQuery,
  DefinitionRequest,
} from './definition.dto.js';
import type { StoredDefinition } from './definition.js';
import { SignOffDefinitionsService } from './sign-off-definitions.service.js';

/** Beyond the permission to work, the process's `candidateGroups` say who may change definitions. */
@Controller('api/v1/sign-off/definitions')
@ApiTags('Sign-off')
export class SignOffDefinitionsController {
  constructor(
    private readonly definitions: SignOffDefinitionsService,
    private readonly uploads: UploadsService,
    private readonly changes: DefinitionChangesService,
  ) {}

  @Post()
  @Permit('work')
  @ApiOperation({ summary: 'Save a definition, to be published later' })
  @ApiCreatedResponse({ type: answerWithWarnings(DefinitionAnswer) })
  create(
    @Body() request: DefinitionRequest,
    @CurrentCaller() caller: Caller,
  ): Promise<Warned<StoredDefinition>> {
    return this.definitions.create(request, caller);
  }

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'List definitions by name' })
  @ApiPage(DefinitionAnswer)
  list(@Query() query: DefinitionQuery, @CurrentCaller() caller: Caller): Promise<Page<StoredDefinition>> {
    return this.definitions.list(query, caller);
  }

  @Post('import')
  @HttpCode(200)
  @Permit('work')
  @ApiOperation({ summary: 'Import and publish a file of definitions, all or nothing' })
  @ApiFileBody()
  @ApiOkResponse({ type: DefinitionImportResult })
  import(
    @Req() request: Request,
    @Query() options: ReadingOptions,
    @CurrentCaller() caller: Caller,
  ): Promise<DefinitionImportResult> {
    return this.uploads.use(request, (file) => this.definitions.import(file, options, caller));
  }

  @Get('export')
  @Permit('read')
  @ApiOperation({ summary: 'The published definitions, as CSV that imports again unchanged' })
  @ApiProduces('text/csv')
  async export(@CurrentCaller() caller: Caller): Promise<StreamableFile> {
    const shown = await this.definitions.published(caller);
    return csvDownload(
      'sign-off-task-definitions.csv',
      headersOf(DEFINITION_COLUMNS),
      shown.map(rowOfDefinition),
    );
  }

  @Get('options')
  @Permit('read')
  @ApiOperation({ summary: 'The workflow types, and whether you may create a definition' })
  @ApiOkResponse({ type: DefinitionOptions })
  async options(@CurrentCaller() caller: Caller): Promise<DefinitionOptions> {
    const mayCreate = (await this.changes.findAuthor(caller)) !== undefined;
    return { ...this.definitions.options(caller), mayCreate };
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'A definition, whatever its status' })
  @ApiOkResponse({ type: DefinitionAnswer })
  get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<StoredDefinition> {
    return this.definitions.get(id, caller);
  }

  @Patch(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Change a definition; started tasks stay as they are' })
  @ApiOkResponse({ type: answerWithWarnings(DefinitionAnswer) })
  update(
    @Param('id') id: string,
    @Body() change: DefinitionChange,
    @CurrentCaller() caller: Caller,
  ): Promise<Warned<StoredDefinition>> {
    return this.definitions.update(id, change, caller);
  }

  @Delete(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Delete a definition, or archive it if any of its tasks is started' })
  @ApiOkResponse({ type: DefinitionAnswer })
  delete(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<StoredDefinition> {
    return this.definitions.delete(id, caller);
  }
}
