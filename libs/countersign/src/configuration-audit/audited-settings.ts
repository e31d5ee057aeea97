// A part of the configuration is recorded only if it is listed here, because a customer's own part may hold a secret
// under any name. A test demands that each of our parts stands in one of the two lists.

/** The parts that can change a figure, a verdict, an approval, or who may do and see what. */
export const AUDITED_PARTS = [
  'adjustments',
  'calendars',
  'controls',
  'limits',
  'security',
  'servers',
  'sign-off',
  'workflow',
];

/** These say where a server runs and how much it takes on. A change of the signing key has an entry of its own. */
export const UNAUDITED_PARTS = [
  'audit',
  'cube',
  'data',
  'database',
  'events',
  'extraction',
  'files',
  'http',
  'jobs',
  'logging',
  'mail',
  'mdx',
  'storage',
  'what-if',
];

/** Folders, which may differ from one server to the next. The processes themselves are recorded. */
export const UNAUDITED_PATHS = ['sign-off.evidence-folder', 'workflow.processes'];
