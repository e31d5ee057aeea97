import { safeFileName } from 'countersign/files/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import type { Placeholders } from '../orders/placeholders.js';
import { formatJavaTime } from './java-time.js';

/** File systems take 255, which leaves room for a part's number and the ending of its compression. */
const MAX_NAME_BYTES = 230;
const EXTENSION = /(?<=.)\.[A-Za-z][A-Za-z\d]{0,7}$/;

export interface FileName {
  /** The folders under the output folder in which the files are delivered. */
  readonly folders: readonly string[];
  readonly stem: string;
  readonly extension: string;
}

export interface NameSetting {
  readonly placeholders: Placeholders;
  readonly time: Date;
  readonly timeZone: string;
  readonly extension: string;
}

/** Reads a `filenameRoot`, and refuses one that could lead out of the output folder. */
export function readFileName(
  root: string,
  { placeholders, time, timeZone, extension }: NameSetting,
): FileName {
  const oneName = (value: string): string =>
    value.replace(/[\p{C}/\\:*?"<>|]|^\./gu, '_').replaceAll('%', '%%');
  const path = formatJavaTime(placeholders.fill(root, oneName), time, timeZone);
  const steps = path.replace(/^\.\//, '').split('/');
  if (
    /[\p{C}\\]|^[A-Za-z]:\//u.test(path) ||
    steps.some((step) => step.trim() === '' || step.startsWith('.'))
  ) {
    throw new InvalidProblem({
      reason: `${JSON.stringify(path)} is not a file within the output folder.`,
      action: 'Give a name, or folder/name, in which no part is empty or starts with a dot.',
    });
  }
  if (steps.some((step) => Buffer.byteLength(step) > MAX_NAME_BYTES))
    throw new InvalidProblem({
      reason: `A file's name may have ${MAX_NAME_BYTES} bytes.`,
      action: 'Shorten it.',
    });
  const name = steps.pop() ?? '';
  return {
    folders: steps,
    stem: name.replace(EXTENSION, ''),
    extension: EXTENSION.exec(name)?.[0] ?? extension,
  };
}

export function defaultFileName(taskId: string, orderName: string, extension: string): FileName {
  let stem = `${taskId}-`;
  for (const character of safeFileName(orderName).replace(/\s/g, '_')) {
    if (Buffer.byteLength(stem + character + extension) > MAX_NAME_BYTES) break;
    stem += character;
  }
  return { folders: [], stem, extension };
}

/** `name.csv`, `name_2.csv` and so on. */
export function partName({ stem, extension }: FileName, part: number): string {
  return `${stem}${part > 1 ? `_${part}` : ''}${extension}`;
}
