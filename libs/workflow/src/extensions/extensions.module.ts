import { Module } from '@nestjs/common';
import { SubjectTypes } from './subject-types.js';
import { WorkflowDelegates } from './workflow-delegates.js';
import { WorkflowListeners } from './workflow-listeners.js';

const registries = [SubjectTypes, WorkflowDelegates, WorkflowListeners];

@Module({ providers: registries, exports: registries })
export class ExtensionsModule {}
