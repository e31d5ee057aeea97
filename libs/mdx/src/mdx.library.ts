import type { Library } from 'countersign/platform/internal';
import { MdxSettings } from './mdx-settings.js';
import { MdxModule } from './mdx.module.js';

export const mdxLibrary: Library = { name: 'mdx', module: MdxModule, settings: [MdxSettings] };
