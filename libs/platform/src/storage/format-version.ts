import { StartupError } from '../problems/startup-error.js';

/** Raised whenever a release stores something that the one before it could misread. */
export const FORMAT_VERSION = 4;

/** `holder` starts the sentence, such as "The database". */
export function refuseNewerFormat(holder: string, format: string): void {
  if (Number(format) <= FORMAT_VERSION) return;
  throw new StartupError(
    `${holder} has format ${format}, and this release reads up to ${FORMAT_VERSION}. Run the newer release that wrote it.`,
  );
}
