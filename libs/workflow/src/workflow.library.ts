import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';

@Module({})
class WorkflowModule {}

export const workflowLibrary: Library = { name: 'workflow', module: WorkflowModule };
