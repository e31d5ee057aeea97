import { Injectable } from '@nestjs/common';
import { type ExtraLevel, ExtraLevels } from 'countersign/cube/internal';
import { DATA_LOAD, UNADJUSTED } from '../executions/source-tagging.js';
import { INPUT_TYPE, SOURCE } from './overlay-tables.js';

export const STATUS = '_status';
export const TASK = '_task';

const UNAPPROVED = 'UNAPPROVED';
const dimension = 'Sign-off';

export const SIGN_OFF_LEVELS: readonly ExtraLevel[] = [
  { name: 'Source', dimension, column: SOURCE, liveMember: UNADJUSTED },
  { name: 'Input type', dimension, column: INPUT_TYPE, liveMember: DATA_LOAD },
  { name: 'Sign-off status', dimension, column: STATUS, liveMember: UNAPPROVED },
  { name: 'Sign-off task', dimension, column: TASK, liveMember: UNAPPROVED },
];

@Injectable()
export class SignOffLevels extends ExtraLevels {
  readonly levels = SIGN_OFF_LEVELS;
}
