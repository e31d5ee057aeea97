import { MapField, TextField } from 'countersign/platform/internal';

export class MdxRequest {
  // The setting `mdx.max-length` is the real bound.
  @TextField({ maxLength: 2 ** 30 })
  mdx!: string;

  @MapField({
    optional: true,
    description: 'server, view, task, branch, subCubeProperties, queriesTimeLimit',
  })
  context?: Record<string, unknown>;
}
