import { looseName } from 'countersign/files/internal';
import { Decimal, type Failure, suggestNearest } from 'countersign/platform/internal';
import { DEFAULT_EXCEPTION_WORKFLOW, STRAIGHT_THROUGH } from '../../settings/limits-settings.js';
import { RESERVED_VARIABLES } from '../approvals/limit-processes.service.js';
import type { StructureDefinition } from '../inventory/structure.js';
import { given, type SubmittedRow, trimmed } from '../submissions/submission.js';
import { workflowTypesFor } from './workflow-types.js';

export type StructureRow = SubmittedRow<StructureDefinition>;
type Fail = (failure: Failure) => void;

const GROUP_PARAMETERS = ['Examiners', 'Approvers'];

/** The structure that a row describes, if it has every required field. The checks here no validator can lift. */
export function resolveStructure(
  row: StructureRow,
  stored: StructureDefinition | undefined,
  processByType: Readonly<Record<string, string>>,
  fail: Fail,
): Omit<StructureDefinition, 'id'> | undefined {
  const workflowOf = (field: 'workflowType' | 'exceptionWorkflow', blank: string): string => {
    const known = workflowTypesFor(field === 'workflowType' ? 'limit' : 'incident', processByType);
    return knownWorkflow(given(row[field], stored?.[field], blank), known, field, fail);
  };
  const optional = {
    group: given(trimmed(row.group), stored?.group, null),
    comment: given(trimmed(row.comment), stored?.comment, null),
    absoluteValue: given(row.absoluteValue, stored?.absoluteValue, false),
    warningThreshold: checkedThreshold(given(row.warningThreshold, stored?.warningThreshold, null), fail),
    workflowType: workflowOf('workflowType', STRAIGHT_THROUGH),
    workflowParameters: checkedParameters(
      given(row.workflowParameters, stored?.workflowParameters, {}),
      fail,
    ),
    exceptionWorkflow: workflowOf('exceptionWorkflow', DEFAULT_EXCEPTION_WORKFLOW),
    dashboardId: given(trimmed(row.dashboardId), stored?.dashboardId, null),
  };
  const name = trimmed(row.name) ?? stored?.name;
  const server = row.server ?? stored?.server;
  const cube = row.cube ?? stored?.cube;
  const measure = row.measure ?? stored?.measure;
  const scopeKeys = (row.scopeKeys ?? stored?.scopeKeys)?.map((key) => key.trim());
  const pollingFrequency = row.pollingFrequency ?? stored?.pollingFrequency;
  const kpiType = row.kpiType ?? stored?.kpiType;
  if (scopeKeys?.length === 0)
    fail({ field: 'scopeKeys', reason: 'There is no scope key.', action: 'Name at least one level.' });
  if (!name || !server || !cube || !measure || !scopeKeys || !pollingFrequency || !kpiType) return undefined;
  return { name, server, cube, measure, scopeKeys, pollingFrequency, kpiType, ...optional };
}

function knownWorkflow(type: string, known: readonly string[], field: string, fail: Fail): string {
  const match = known.includes(type) ? type : known.find((name) => looseName(name) === looseName(type));
  if (match) return match;
  const reason = `There is no such workflow as "${type}".${suggestNearest(type, known)}`;
  fail({ field, reason, action: `Use one of: ${known.join(', ')}.` });
  return type;
}

function checkedThreshold(threshold: string | null, fail: Fail): string | null {
  if (threshold !== null && (new Decimal(threshold).lt(0) || new Decimal(threshold).gt(100))) {
    const reason = `The warning threshold ${threshold} is not a percentage from 0 to 100.`;
    fail({ field: 'warningThreshold', reason, action: 'Write 90 for warnings from nine tenths of a limit.' });
  }
  return threshold;
}

function checkedParameters(
  parameters: Readonly<Record<string, unknown>>,
  fail: Fail,
): Record<string, string> {
  const refuse = (reason: string, action: string): void =>
    fail({ field: 'workflowParameters', reason, action });
  const checked = new Map<string, string>();
  for (const [written, value] of Object.entries(parameters)) {
    // `approvers` must not pass for a parameter of its own, and leave the approval to the default group.
    const name = GROUP_PARAMETERS.find((known) => looseName(known) === looseName(written)) ?? written;
    if (RESERVED_VARIABLES.includes(name) || !/^\p{L}[^|=]{0,254}(?<!\s)$/u.test(name) || checked.has(name)) {
      refuse(`"${written}" cannot be the name of a parameter, or is there twice.`, 'Rename it.');
    } else if (typeof value !== 'string' || !/^[^|]{1,4000}$/.test(value) || !/[^\s,]/.test(value)) {
      refuse(`The parameter ${name} needs a value.`, 'Give text of at most 4000 characters, with no |.');
    } else checked.set(name, value.trim());
  }
  return Object.fromEntries(checked);
}
