import type { Schemas } from '../../api/client';

type Definition = Schemas['DefinitionAnswer'];

type TextName =
  | 'name'
  | 'description'
  | 'category'
  | 'server'
  | 'cube'
  | 'scope'
  | 'startDate'
  | 'endDate'
  | 'workflowType'
  | 'reviewers'
  | 'approvers'
  | 'time'
  | 'timeZone'
  | 'daysAfter'
  | 'calendar';

export type DefinitionValues = Record<TextName, string> & { kpis: string[] };

export function valuesOf(definition: Definition | undefined): DefinitionValues {
  const { reviewers, examiners, approvers } = definition?.workflowVariables ?? {};
  return {
    name: definition?.name ?? '',
    description: definition?.description ?? '',
    category: definition?.category ?? '',
    server: definition?.server ?? '',
    cube: definition?.cube ?? '',
    scope: definition?.scope ?? '',
    startDate: definition?.startDate ?? new Date().toLocaleDateString('sv-SE'),
    endDate: definition?.endDate ?? '',
    workflowType: definition?.workflowType ?? '4-eyes',
    reviewers: reviewers ?? examiners ?? '',
    approvers: approvers ?? '',
    time: definition?.deadline?.time ?? '',
    timeZone: definition?.deadline?.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
    daysAfter: String(definition?.deadline?.daysAfter ?? 0),
    calendar: definition?.calendar ?? '',
    kpis: definition?.kpis ?? [],
  };
}

/** Variables that the form does not show stay as they are. */
export function requestOf(
  values: DefinitionValues,
  edits: Definition | undefined,
): Schemas['DefinitionRequest'] {
  const { reviewers, approvers, time, timeZone, daysAfter, ...fields } = values;
  const variables = {
    ...edits?.workflowVariables,
    examiners: '',
    reviewers: reviewers.trim(),
    approvers: approvers.trim(),
  };
  return {
    ...fields,
    description: fields.description.trim() || null,
    category: fields.category.trim() || null,
    endDate: fields.endDate || null,
    calendar: fields.calendar || null,
    deadline: time ? { time, timeZone, daysAfter: Number(daysAfter) } : null,
    workflowVariables: Object.fromEntries(Object.entries(variables).filter(([, value]) => value !== '')),
  };
}
