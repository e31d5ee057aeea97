import { VIEW_NAMES, type ViewName } from 'countersign/cube/internal';
import { InvalidProblem, suggestNearest } from 'countersign/platform/internal';

/** What a query's `context` can choose. */
export interface QueryContext {
  readonly server?: string;
  readonly view?: ViewName;
  readonly task?: string;
  readonly branch?: string;
  /** A scope that narrows the cube. */
  readonly subCubeProperties?: string;
  /** In seconds. It can shorten the server's own limit, and never lengthen it. */
  readonly queriesTimeLimit?: number;
}

const TEXTS = ['server', 'view', 'task', 'branch', 'subCubeProperties'];
const TIME_LIMIT = 'queriesTimeLimit';
/** Fields of a cube query that somebody may expect here too, in lower case, and what to write instead. */
const MISPLACED = new Map([
  ['asofdate', 'Name the date in the query, or in subCubeProperties as AsOfDate=YYYY-MM-DD.'],
  ['scope', 'Give the scope as subCubeProperties.'],
]);

/**
 * Atoti's clients send many context values that mean nothing here, so unknown keys pass. One that looks like a slip
 * for a known key is refused, because ignoring it would read other facts than the caller meant. `path` names the context in errors.
 */
export function readQueryContext(
  given: Readonly<Record<string, unknown>> = {},
  path = 'context',
): QueryContext {
  const context: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    const refuse = (reason: string): never => {
      throw new InvalidProblem({
        fieldName: `${path}.${key}`,
        reason: `${path}.${key} ${reason}`,
        action: 'Correct it.',
      });
    };
    if (key !== TIME_LIMIT && !TEXTS.includes(key)) {
      const instead = MISPLACED.get(key.toLowerCase());
      if (instead) refuse(`is not known. ${instead}`);
      const hint = suggestNearest(key, [...TEXTS, TIME_LIMIT]);
      if (hint) refuse(`is not known.${hint}`);
    } else if (value === null || value === '') {
      continue;
    } else if (key === TIME_LIMIT) {
      const seconds = typeof value === 'string' || typeof value === 'number' ? Number(value) : NaN;
      if (!Number.isFinite(seconds)) refuse('must be a number of seconds.');
      if (seconds > 0) context[key] = seconds;
    } else {
      if (typeof value !== 'string') refuse('must be text.');
      if (key === 'view' && !VIEW_NAMES.includes(value as ViewName))
        refuse(`must be one of ${VIEW_NAMES.join(', ')}.`);
      context[key] = value;
    }
  }
  return context;
}
