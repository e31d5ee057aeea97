import { Catalogue, findLevel } from 'countersign/cube/internal';
import { type Configuration, suggestNearest } from 'countersign/platform/internal';
import { readProcesses } from 'countersign/workflow/internal';
import { BUILT_IN_WORKFLOW_TYPES, LimitsSettings } from './limits-settings.js';

export async function checkLimitsSettings(configuration: Configuration): Promise<string[]> {
  const settings = configuration.get(LimitsSettings);
  const processes = await readProcesses(configuration);
  const builtIn = Object.values(BUILT_IN_WORKFLOW_TYPES);
  const unknownProcesses = Object.entries(settings.workflowTypes)
    .filter(([, process]) => !builtIn.includes(process) && !processes.has(process))
    .map(
      ([type, process]) =>
        `limits.workflow-types.${type}: No BPMN file has the process "${process}".${suggestNearest(process, processes.keys())}`,
    );
  return [...unknownProcesses, ...permissionFaults(settings, Catalogue.of(configuration))];
}

/** A misspelt server would leave the real one open to a role that was meant to be confined. */
function permissionFaults({ dataAccessControl }: LimitsSettings, catalogue: Catalogue): string[] {
  return Object.entries(dataAccessControl).flatMap(([name, { rolePermissions }]) => {
    const place = `limits.data-access-control.${name}`;
    const server = catalogue.findServer(name);
    if (!server)
      return [
        `${place}: There is no such server.${suggestNearest(
          name,
          catalogue.servers.map((each) => each.name),
        )}`,
      ];
    const cubes = [...server.cubes.values()];
    return Object.entries(rolePermissions).flatMap(([role, { scopes = [] }]) =>
      scopes
        .filter(({ level }) => !cubes.some((cube) => findLevel(cube, level)))
        .map(
          ({ level }) =>
            `${place}.role-permissions.${role}: No cube of ${name} has exactly one level "${level}".`,
        ),
    );
  });
}
