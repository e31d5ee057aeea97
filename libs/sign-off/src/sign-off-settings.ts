import {
  duration,
  flag,
  namedEntries,
  optionalText,
  section,
  Settings,
  wholeNumber,
} from 'countersign/platform/internal';
import { z } from 'zod';

export const BUILT_IN_WORKFLOW_TYPES = {
  simple: 'sign-off-process-instance.simple',
  '4-eyes': 'sign-off-process-instance.four-eyes',
  '4-eyes-kpi': 'sign-off-process-instance.four-eyes-kpi',
};

const positive = (milliseconds: number): boolean => milliseconds > 0;

export class SignOffSettings extends Settings(
  'sign-off',
  section({
    /** Process id by type name, with the built-in types among them. */
    workflowTypes: namedEntries(z.string().min(1)).transform((added): Record<string, string> => ({
      ...BUILT_IN_WORKFLOW_TYPES,
      ...added,
    })),
    allowSelfApprovedAdjustments: flag().default(false),
    maxImportRows: wholeNumber(1).default(5000),
    serverPolling: section({
      interval: duration().refine(positive, 'Expected more than no time.').prefault('10s'),
      timeout: duration().refine(positive, 'Expected more than no time.').prefault('10s'),
      failuresBeforeDown: wholeNumber(1).default(3),
    }),
    /** How long after its approval a task is compared again when an undated store is loaded. */
    driftWindow: duration().prefault('31d'),
    /** How many days back from the as-of date a calendar makes tasks for days without facts. */
    missingDaysBack: wholeNumber(0, 3660).default(366),
    evidenceFolder: optionalText(),
  }),
  ['evidence-folder'],
) {}
