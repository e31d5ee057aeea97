import { TextField } from 'countersign/platform/internal';

export class DrillthroughOptions {
  @TextField({ maxLength: 1000, optional: true, description: 'The body may hold it instead.' })
  filenameRoot?: string;
}
