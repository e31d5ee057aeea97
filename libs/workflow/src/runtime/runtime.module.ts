import { Module } from '@nestjs/common';
import { NotificationsModule } from 'countersign/notifications/internal';
import { SecurityModule } from 'countersign/security/internal';
import { DefinitionsModule } from '../definitions/definitions.module.js';
import { DelegationsModule } from '../delegations/delegations.module.js';
import { ExtensionsModule } from '../extensions/extensions.module.js';
import { InstancesModule } from '../instances/instances.module.js';
import { BackgroundStepsService } from './background-steps.service.js';
import { CommandRunnerService } from './command-runner.service.js';
import { FourEyesService } from './four-eyes.service.js';
import { StepEffectsService } from './step-effects.service.js';
import { StepperService } from './stepper.service.js';
import { TaskMailService } from './task-mail.service.js';

const exported = [CommandRunnerService, FourEyesService, StepperService];

@Module({
  imports: [
    DefinitionsModule,
    DelegationsModule,
    ExtensionsModule,
    InstancesModule,
    NotificationsModule,
    SecurityModule,
  ],
  providers: [...exported, BackgroundStepsService, StepEffectsService, TaskMailService],
  exports: exported,
})
export class RuntimeModule {}
