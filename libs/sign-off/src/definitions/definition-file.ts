import type { Columns, CsvCell, FileTemplate, ValuesOf } from 'countersign/files/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import type { DeadlineRequest, DefinitionRequest } from './definition.dto.js';
import type { SignOffDefinition } from './definition.js';
import { splitWorkflowVariables } from './workflow-variables.js';

/** Atoti's `sign-off-task-definitions.csv`, with three more columns for a deadline and one for a calendar. */
export const DEFINITION_COLUMNS = {
  name: { type: 'text', maxLength: 255, required: true },
  description: { type: 'text', maxLength: 4000 },
  category: { type: 'text', maxLength: 255 },
  workflowType: { type: 'text', maxLength: 255, required: true },
  workflowVariables: { type: 'text' },
  startDate: { type: 'date', required: true },
  endDate: { type: 'date' },
  cube: { type: 'text', maxLength: 255, required: true },
  server: { type: 'text', maxLength: 255, required: true },
  // Without its column, every row would silently cover the whole cube.
  scope: { header: 'scopeValues', type: 'text', required: 'column' },
  kpis: { type: 'text', maxLength: 100_000 },
  linkedDashboardId: { type: 'text', maxLength: 255 },
  deadline: { header: 'deadlineTime', type: 'text', maxLength: 255 },
  deadlineTimeZone: { type: 'text', maxLength: 255 },
  deadlineDaysAfter: { type: 'integer' },
  calendar: { type: 'text', maxLength: 255 },
} as const satisfies Columns;

type Row = ValuesOf<typeof DEFINITION_COLUMNS>;

export const DEFINITION_TEMPLATE: FileTemplate = {
  description: 'Sign-off definitions, for POST sign-off/definitions/import',
  columns: DEFINITION_COLUMNS,
  examples: [
    {
      name: 'Rates',
      description: "The rates desk's market value",
      category: 'Market risk',
      workflowType: '4-eyes',
      workflowVariables: 'approvers=MANAGERS;reviewers=USERS',
      startDate: '2026-01-01',
      cube: 'Exposure',
      server: 'Risk',
      scope: 'Desk=RATES',
      deadline: '11:00',
      deadlineTimeZone: 'Europe/London',
      deadlineDaysAfter: 1,
    },
  ],
};

/** A field whose column the file lacks is left out, so that an update keeps it. An empty cell clears it. */
export function requestOfRow(row: Row, hasColumn: (field: string) => boolean): DefinitionRequest {
  const { name, workflowType, startDate, server, cube, scope = '' } = row;
  const optional = {
    description: row.description ?? null,
    category: row.category ?? null,
    workflowVariables: splitWorkflowVariables(row.workflowVariables ?? ''),
    endDate: row.endDate ?? null,
    kpis: (row.kpis ?? '').split(';').filter((kpi) => kpi.trim() !== ''),
    linkedDashboardId: row.linkedDashboardId ?? null,
    deadline: deadlineOfRow(row),
    calendar: row.calendar ?? null,
  };
  const given = Object.fromEntries(Object.entries(optional).filter(([field]) => hasColumn(field)));
  return { name, workflowType, startDate, server, cube, scope, ...given };
}

/** In the order of the columns. */
export function rowOfDefinition(definition: SignOffDefinition): CsvCell[] {
  const { workflowVariables, kpis, deadline } = definition;
  const cells: Record<keyof Row, CsvCell> = {
    ...definition,
    workflowVariables: Object.entries(workflowVariables)
      .map((pair) => pair.join('='))
      .join(';'),
    kpis: kpis.join(';'),
    deadline: deadline?.time,
    deadlineTimeZone: deadline?.timeZone,
    deadlineDaysAfter: deadline?.daysAfter,
    calendar: definition.calendar,
  };
  return Object.keys(DEFINITION_COLUMNS).map((field) => cells[field as keyof Row]);
}

function deadlineOfRow({
  deadline,
  deadlineTimeZone: timeZone,
  deadlineDaysAfter: daysAfter,
}: Row): DeadlineRequest | null {
  if (deadline === undefined && timeZone === undefined && daysAfter === undefined) return null;
  // A spreadsheet saves 09:00 as 9:00 or 09:00:00.
  if (deadline && timeZone)
    return { time: deadline.replace(/^(\d?\d:\d\d):00$/, '$1').padStart(5, '0'), timeZone, daysAfter };
  throw new InvalidProblem({
    fieldName: 'deadline',
    reason: 'A deadline needs a time and a time zone.',
    action: 'Fill in deadlineTime and deadlineTimeZone.',
  });
}
