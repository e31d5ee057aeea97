import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';

@Module({})
class AuditModule {}

export const auditLibrary: Library = { name: 'audit', module: AuditModule };
