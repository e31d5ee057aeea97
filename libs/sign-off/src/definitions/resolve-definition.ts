import type { CalendarsService } from 'countersign/calendar/internal';
import { type Catalogue, type Cube, printScope } from 'countersign/cube/internal';
import {
  InvalidProblem,
  isTimeZone,
  Problem,
  suggestNearest,
  type ValidationError,
} from 'countersign/platform/internal';
import { type Deadline, isTimeOfDay, MAX_DAYS_AFTER } from './deadline.js';
import { readDefinitionScope } from './definition-scope.js';
import type { DeadlineRequest, DefinitionRequest } from './definition.dto.js';
import type { SignOffDefinition } from './definition.js';
import { readWorkflowVariables } from './workflow-variables.js';

export interface DefinitionModel {
  readonly catalogue: Catalogue;
  readonly calendars: CalendarsService;
  readonly workflowTypes: readonly string[];
}

/** Resolves a request's names. No task could run without what is checked here, so no override replaces it. */
export function resolveDefinition(
  request: DefinitionRequest,
  { catalogue, calendars, workflowTypes }: DefinitionModel,
  warn: (warning: string) => void = () => undefined,
): SignOffDefinition {
  const errors: ValidationError[] = [];
  const read = <Value>(fieldName: string, reader: () => Value): Value | undefined => {
    try {
      return reader();
    } catch (error) {
      if (!(error instanceof Problem) || error.status === 413) throw error;
      const faults =
        error instanceof InvalidProblem
          ? error.validationErrors
          : [{ reason: error.message, action: `Correct ${fieldName}.` }];
      errors.push(...faults.map(({ reason, action }) => ({ fieldName, reason, action })));
      return undefined;
    }
  };

  const scopeOf = (cube: Cube): string => {
    const printed = printScope(readDefinitionScope(cube, request.scope ?? '', warn));
    // A scope past the cube's bound would be refused only when its first task is started.
    catalogue.scope(cube, printed);
    return printed;
  };

  const server = read('server', () => catalogue.server(request.server));
  const cube = server && read('cube', () => signableCube(catalogue.cube(server.name, request.cube)));
  const resolved = {
    workflowType: read('workflowType', () => workflowTypeOf(request.workflowType, workflowTypes)),
    workflowVariables: read('workflowVariables', () =>
      readWorkflowVariables(request.workflowVariables ?? {}),
    ),
    endDate: read('endDate', () => endDateOf(request)),
    kpis: read('kpis', () => kpisOf(request)),
    store: cube?.store.name,
    scope: cube && read('scope', () => scopeOf(cube)),
    deadline: read('deadline', () => (request.deadline ? deadlineOf(request.deadline) : null)),
    calendar: read('calendar', () => (request.calendar ? calendars.named(request.calendar).name : null)),
  };
  if (errors.length > 0) throw new InvalidProblem(errors);
  return {
    id: request.id,
    name: request.name.trim(),
    description: request.description || null,
    category: request.category || null,
    startDate: request.startDate,
    server: request.server,
    cube: request.cube,

    linkedDashboardId: request.linkedDashboardId || null,
    ...(resolved as Pick<SignOffDefinition, keyof typeof resolved>),
  };
}

function signableCube(cube: Cube): Cube {
  const { name, key, asOfField } = cube.store;
  if (key.length > 0 && asOfField !== undefined) return cube;
  return refuse(
    `The store ${name} needs a key and an as-of field to be signed off.`,
    'Give it both in the configuration.',
  );
}

/** `4-Eyes` and `4 eyes` are `4-eyes`. */
function workflowTypeOf(written: string, known: readonly string[]): string {
  const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  return (
    known.find((name) => name === written) ??
    known.find((name) => bare(name) === bare(written)) ??
    refuse(
      `There is no workflow type "${written}".${suggestNearest(written, known)}`,
      `Use one of: ${known.join(', ')}.`,
    )
  );
}

function endDateOf({ startDate, endDate }: DefinitionRequest): string | null {
  if (!endDate || endDate >= startDate) return endDate ?? null;
  return refuse(`The end date, ${endDate}, is before the start date, ${startDate}.`, 'Correct one of them.');
}

function kpisOf({ kpis = [] }: DefinitionRequest): string[] {
  const joined = kpis.find((name) => name.includes(';'));
  if (joined === undefined) return [...new Set(kpis.map((name) => name.trim()))];
  return refuse(
    `"${joined}" holds ";", which parts KPIs in a file.`,
    'Give each KPI as an item of its own, by its name or its ID.',
  );
}

function deadlineOf({ time, timeZone, daysAfter = 0 }: DeadlineRequest): Deadline {
  if (!isTimeOfDay(time)) refuse(`"${time}" is not a time of day.`, 'Write it as HH:MM, such as 18:30.');
  if (!isTimeZone(timeZone))
    refuse(`"${timeZone}" is not a time zone.`, 'Give an IANA name, such as Europe/London.');
  if (daysAfter < 0 || daysAfter > MAX_DAYS_AFTER)
    refuse(`A deadline is 0 to ${MAX_DAYS_AFTER} days after its date, not ${daysAfter}.`, 'Correct it.');
  return { time, timeZone, daysAfter };
}

function refuse(reason: string, action: string): never {
  throw new InvalidProblem({ reason, action });
}
