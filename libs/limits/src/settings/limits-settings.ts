import { duration, flag, namedEntries, optionalText, section, Settings } from 'countersign/platform/internal';
import { z } from 'zod';
import { dataAccessControl } from './data-access-settings.js';

export const STRAIGHT_THROUGH = 'StraightThrough';
export const DEFAULT_EXCEPTION_WORKFLOW = 'Exception';

export const BUILT_IN_WORKFLOW_TYPES = {
  [STRAIGHT_THROUGH]: 'limit-process-instance.straight-through',
  FourEyes: 'limit-process-instance.four-eyes',
  SixEyes: 'limit-process-instance.six-eyes',
  [DEFAULT_EXCEPTION_WORKFLOW]: 'limit-process-instance.exception',
};

export class LimitsSettings extends Settings(
  'limits',
  section({
    /** Process ID by type name, for limits and for incidents, with the built-in types among them. */
    workflowTypes: namedEntries(z.string().min(1)).transform((added): Record<string, string> => ({
      ...BUILT_IN_WORKFLOW_TYPES,
      ...added,
    })),
    workflowRules: section({ canApproverBeSameAsCreator: flag().default(false) }),
    scope: section({ allowMixedTotals: flag().default(false) }),
    dataAccessControl,
    defaultAccess: z.enum(['all', 'none']).default('all'),
    inbox: optionalText(),
    inboxInterval: duration().prefault('2s'),
  }),
  ['inbox'],
) {}
