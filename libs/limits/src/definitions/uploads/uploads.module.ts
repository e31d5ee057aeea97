import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { InventoryModule } from '../inventory/inventory.module.js';
import { LimitDefinitionsModule } from '../limits/limit-definitions.module.js';
import { LimitStructuresModule } from '../structures/limit-structures.module.js';
import { ImportPreviewsController } from './import-previews.controller.js';
import { InboxService } from './inbox.service.js';
import { LimitExportsService } from './limit-exports.service.js';
import { LimitFilesController } from './limit-files.controller.js';
import { LimitImportsService } from './limit-imports.service.js';

/** Files of structures and limits: imports, previews, exports and the inbox. */
@Module({
  imports: [SecurityModule, FilesModule, InventoryModule, LimitStructuresModule, LimitDefinitionsModule],
  controllers: [LimitFilesController, ImportPreviewsController],
  providers: [LimitImportsService, LimitExportsService, InboxService],
})
export class UploadsModule {}
