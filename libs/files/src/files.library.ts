import type { Library } from 'countersign/platform/internal';
import { FileSettings } from './files-settings.js';
import { FilesModule } from './files.module.js';

export const filesLibrary: Library = { name: 'files', module: FilesModule, settings: [FileSettings] };
