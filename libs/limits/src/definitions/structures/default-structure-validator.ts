import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  CubeMeasuresService,
  type Measure,
  resolveLevel,
  resolveMeasure,
} from 'countersign/cube/internal';
import {
  forEachYielding,
  InvalidProblem,
  suggestNearest,
  type ValidationRun,
} from 'countersign/platform/internal';
import { BUILT_IN_WORKFLOW_TYPES, STRAIGHT_THROUGH } from '../../settings/limits-settings.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { LimitStructureValidator, type StructureCandidate } from './structure-validator.js';

type Run = ValidationRun<StructureCandidate>;

const GROUP_PARAMETERS = ['Examiners', 'Approvers', 'Reviewers', 'Supervisors'];

/** Checks that names are unique, that the cube has what a structure names, and that approvers are given. */
@Injectable()
export class DefaultLimitStructureValidator extends LimitStructureValidator {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly measures: CubeMeasuresService,
    private readonly structures: StructuresRepository,
  ) {
    super();
  }

  async validate(candidates: readonly StructureCandidate[], run: Run): Promise<void> {
    const measures = new Map<Cube, ReadonlyMap<string, Measure>>();
    for (const cube of new Set(candidates.map(({ server, cube }) => this.catalogue.findCube(server, cube)))) {
      if (cube) measures.set(cube, await this.measures.of(cube));
    }
    await this.checkNames(candidates, run);
    await forEachYielding(candidates, (structure) => {
      checkParameters(structure, run);
      checkGroups(structure, run);
      const cube = this.cubeOf(structure, run);
      if (!cube) return;
      checkMeasure(structure, measures.get(cube) ?? cube.measures, run);
      checkScopeKeys(structure, cube, run);
    });
  }

  private async checkNames(candidates: readonly StructureCandidate[], run: Run): Promise<void> {
    const renamed = candidates.filter(({ name, stored }) => name !== stored?.name);
    const ids = new Set(renamed.map(({ id }) => id));
    const taken = new Set(
      (await this.structures.active()).filter(({ id }) => !ids.has(id)).map(({ name }) => name),
    );
    for (const structure of renamed) {
      if (taken.has(structure.name)) {
        const reason = `Another structure is named "${structure.name}".`;
        run.fail(structure, {
          field: 'name',
          reason,
          action: "Choose another name, or give that structure's ID to change it.",
        });
      }
      taken.add(structure.name);
    }
  }

  private cubeOf(structure: StructureCandidate, run: Run): Cube | undefined {
    const server = this.catalogue.findServer(structure.server);
    const cube = server?.cubes.get(structure.cube);
    if (cube) return cube;
    const field = server ? 'cube' : 'server';
    const known = server ? [...server.cubes.keys()] : this.catalogue.servers.map(({ name }) => name);
    const reason = `There is no ${field} "${structure[field]}".${suggestNearest(structure[field], known)}`;
    run.fail(structure, { field, reason, action: `Use one of: ${known.join(', ')}.` });
    return undefined;
  }
}

function checkParameters(structure: StructureCandidate, run: Run): void {
  if (structure.workflowType === STRAIGHT_THROUGH || Object.keys(structure.workflowParameters).length > 0)
    return;
  run.fail(structure, {
    field: 'workflowParameters',
    reason: `The workflow ${structure.workflowType} needs parameters.`,
    action: 'Name the groups that approve, as in Examiners=USERS|Approvers=MANAGERS.',
  });
}

/** A slip here would leave approvals to the default group, or send the mail of breaches to nobody. */
function checkGroups(structure: StructureCandidate, run: Run): void {
  const refuse = (reason: string, action: string): void =>
    run.fail(structure, { field: 'workflowParameters', reason, action });
  const isBuiltIn = [structure.workflowType, structure.exceptionWorkflow].every((type) =>
    Object.hasOwn(BUILT_IN_WORKFLOW_TYPES, type),
  );
  for (const [name, value] of Object.entries(structure.workflowParameters)) {
    if (GROUP_PARAMETERS.includes(name)) {
      const [, group] = /(?:^|,)\s*ROLE_([^,]+)/.exec(value) ?? [];
      if (group) refuse(`${name} takes groups, and ROLE_${group} is a role.`, `Write ${group}.`);
    } else if (isBuiltIn) {
      const suggestion = suggestNearest(name, GROUP_PARAMETERS);
      if (suggestion) refuse(`The workflows do not read ${name}.${suggestion}`, 'Correct its name.');
    }
  }
}

function checkMeasure(structure: StructureCandidate, measures: ReadonlyMap<string, Measure>, run: Run): void {
  const measure = resolved(() => resolveMeasure(measures, structure.measure), structure, 'measure', run);
  const isLoss = measure?.kind === 'value-at-risk' || measure?.kind === 'expected-shortfall';
  if (!isLoss || structure.kpiType !== 'GREATER_THAN' || structure.absoluteValue) return;
  run.fail(structure, {
    field: 'absoluteValue',
    reason: `${structure.measure} gives a loss as a negative number, so it could never be greater than a limit.`,
    action: 'Use the absolute value, or Less Than with negative limits.',
  });
}

function checkScopeKeys(structure: StructureCandidate, cube: Cube, run: Run): void {
  const levels = structure.scopeKeys.map((key) =>
    resolved(() => resolveLevel(cube, key), structure, 'scopeKeys', run),
  );
  const twice = levels.find((level, at) => level && levels.indexOf(level) < at);
  if (twice)
    run.fail(structure, {
      field: 'scopeKeys',
      reason: `The level ${twice.name} is named twice.`,
      action: 'Name it once.',
    });
}

function resolved<Found>(
  resolve: () => Found,
  structure: StructureCandidate,
  field: string,
  run: Run,
): Found | undefined {
  try {
    return resolve();
  } catch (error) {
    if (!(error instanceof InvalidProblem)) throw error;
    for (const { reason, action } of error.validationErrors) run.fail(structure, { field, reason, action });
    return undefined;
  }
}
