import { type Changes, changesBetween } from 'countersign/platform/internal';
import type { StructureDefinition } from '../inventory/structure.js';
import type { StructureCandidate } from './structure-validator.js';

/** The fields that only describe a structure. Every other one decides how its limits are evaluated or approved. */
const DESCRIPTIVE_FIELDS = ['id', 'name', 'group', 'comment', 'dashboardId'];

export const WORKFLOW_FIELDS = ['workflowType', 'workflowParameters', 'exceptionWorkflow'];

export function definitionOf(structure: StructureDefinition): StructureDefinition {
  return {
    id: structure.id,
    name: structure.name,
    group: structure.group,
    comment: structure.comment,
    server: structure.server,
    cube: structure.cube,
    measure: structure.measure,
    scopeKeys: structure.scopeKeys,
    pollingFrequency: structure.pollingFrequency,
    kpiType: structure.kpiType,
    absoluteValue: structure.absoluteValue,
    warningThreshold: structure.warningThreshold,
    workflowType: structure.workflowType,
    workflowParameters: structure.workflowParameters,
    exceptionWorkflow: structure.exceptionWorkflow,
    dashboardId: structure.dashboardId,
  };
}

export function structureChanges(
  before: StructureDefinition | undefined,
  after: StructureDefinition,
): Changes {
  return changesBetween(before && definitionOf(before), definitionOf(after));
}

export function governingFields(changes: Changes): string[] {
  return Object.keys(changes).filter((field) => !DESCRIPTIVE_FIELDS.includes(field));
}

/** Whether a change of these fields can give other results. */
export function changesJudging(fields: readonly string[]): boolean {
  return fields.some((field) => !DESCRIPTIVE_FIELDS.includes(field) && !WORKFLOW_FIELDS.includes(field));
}

export function changedFields(candidate: StructureCandidate): string[] {
  return Object.keys(structureChanges(candidate.stored, candidate));
}
