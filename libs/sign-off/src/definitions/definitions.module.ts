import { Module } from '@nestjs/common';
import { BusinessDaysModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule, workflowRoutes } from 'countersign/workflow/internal';
import { AccessModule } from '../access/access.module.js';
import { DEFINITION } from '../subjects.js';
import { DefinitionChangesService } from './definition-changes.service.js';
import { DefinitionDoubtsService } from './definition-doubts.service.js';
import { DefinitionImportService } from './definition-import.service.js';
import { DefinitionResolverService } from './definition-resolver.service.js';
import { DefinitionValidationService } from './definition-validation.service.js';
import { DefinitionAnswer } from './definition.dto.js';
import { DefinitionSubject } from './definition.subject.js';
import { SignOffDefinitionsController } from './definitions.controller.js';
import { DefinitionsRepository } from './definitions.repository.js';
import { GroupFaultsService } from './group-faults.service.js';
import { SignOffDefinitionsService } from './sign-off-definitions.service.js';

/** Definitions: their validation, their files and their process. */
@Module({
  imports: [SecurityModule, FilesModule, WorkflowModule, CubeModule, BusinessDaysModule, AccessModule],
  controllers: [
    SignOffDefinitionsController,
    workflowRoutes({
      path: 'api/v1/sign-off/definitions',
      subjectType: DEFINITION,
      answer: DefinitionAnswer,
      tag: 'Sign-off',
    }),
  ],
  providers: [
    DefinitionsRepository,
    SignOffDefinitionsService,
    DefinitionChangesService,
    DefinitionValidationService,
    DefinitionResolverService,
    DefinitionDoubtsService,
    DefinitionImportService,
    GroupFaultsService,
    DefinitionSubject,
  ],
  exports: [DefinitionsRepository, SignOffDefinitionsService, DefinitionChangesService, GroupFaultsService],
})
export class DefinitionsModule {}
