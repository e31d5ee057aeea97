import type { Columns } from 'countersign/files/internal';
import { LIMIT_TYPES } from '../inventory/limit.js';
import { KPI_TYPES, POLLING_FREQUENCIES } from '../inventory/structure.js';

const NAME = { type: 'text', maxLength: 255 } as const;

/** An export says which version each row shows, so that an old row cannot undo a later change. */
const VERSION = { version: { header: 'Version', type: 'integer' } } as const satisfies Columns;

export const STRUCTURE_TEMPLATE = {
  id: { ...NAME, header: 'Structure ID' },
  name: { ...NAME, header: 'Name', aliases: ['Structure Name'], required: true },
  group: { ...NAME, header: 'Group', aliases: ['Structure Group'] },
  comment: { header: 'Comment', type: 'text', maxLength: 4000 },
  pollingFrequency: {
    header: 'Polling Frequency',
    type: 'choice',
    choices: POLLING_FREQUENCIES,
    required: true,
  },
  kpiType: { header: 'KPI Type', type: 'choice', choices: KPI_TYPES, required: true },
  absoluteValue: { header: 'Absolute Value Indicator', type: 'boolean' },
  warningThreshold: { header: 'Warning Threshold', type: 'percent' },
  measure: { ...NAME, header: 'Measure Name', required: true },
  scopeKeys: { header: 'Scope Keys', type: 'text', maxLength: 10_000, required: true },
  cube: { ...NAME, header: 'Cube Name', required: true },
  server: { ...NAME, header: 'Server Name', required: true },
  workflowType: { ...NAME, header: 'Limit Changes Workflow' },
  workflowParameters: { header: 'Limit Changes Workflow Parameters', type: 'text', maxLength: 10_000 },
  exceptionWorkflow: { ...NAME, header: 'Exception Workflow' },
  dashboardId: { ...NAME, header: 'Utilization Dashboard ID' },
} as const satisfies Columns;

export const STRUCTURE_FILE = { ...STRUCTURE_TEMPLATE, ...VERSION } as const satisfies Columns;

/** The columns of a template. */
export const LIMIT_TEMPLATE = {
  structureId: { ...NAME, header: 'Structure ID', required: true },
  id: { ...NAME, header: 'Limit ID' },
  name: { ...NAME, header: 'Limit Name' },
  scope: { header: 'Scope', type: 'text', required: true },
  limitValue: { header: 'Limit Value', aliases: ['Limit Values'], type: 'decimal', required: true },
  limitType: { header: 'Limit Type', type: 'choice', choices: LIMIT_TYPES },
  startDate: { header: 'Start Date', type: 'date', required: true },
  endDate: { header: 'End Date', type: 'date' },
  sourceLimitId: { ...NAME, header: 'Source Limit ID' },
  precedence: { header: 'Precedence', type: 'integer' },
  status: { ...NAME, header: 'Limit Status' },
} as const satisfies Columns;

export const LIMIT_EXPORT = { ...LIMIT_TEMPLATE, ...VERSION } as const satisfies Columns;

/** An export of the terms of one date says so, or importing it would make them the present terms. */
export const DATED_LIMIT_EXPORT = {
  ...LIMIT_EXPORT,
  effectiveDate: { header: 'Effective Date', type: 'date' },
} as const satisfies Columns;

export const LIMIT_FILE = {
  ...DATED_LIMIT_EXPORT,
  workflowVariables: { header: 'Limit Changes Workflow Variables', type: 'text', maxLength: 10_000 },
  structureGroup: { ...NAME, header: 'Structure Group' },
  structureName: { ...NAME, header: 'Structure Name' },
  cube: { ...NAME, header: 'Cube Name' },
  server: { ...NAME, header: 'Server Name' },
  measure: { ...NAME, header: 'Measure Name' },
} as const satisfies Columns;
