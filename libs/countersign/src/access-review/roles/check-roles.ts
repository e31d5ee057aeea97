import { Catalogue } from 'countersign/cube/internal';
import { configuredLimitRoles } from 'countersign/limits/internal';
import { type Configuration, ControlSettings, suggestNearest } from 'countersign/platform/internal';
import {
  builtInRoleFaults,
  roleOfGroup,
  SecuritySettings,
  undeclaredRoles,
} from 'countersign/security/internal';
import { groupsInFiles } from 'countersign/workflow/internal';
import { loadTargetsOf } from './load-targets-of.js';

/** The faults of `security.roles`, and under strict controls the roles that nothing uses. */
export async function checkRoles(configuration: Configuration): Promise<string[]> {
  const unused = configuration.get(ControlSettings).strict ? await unusedRoles(configuration) : [];
  return [...builtInRoleFaults(configuration), ...loadFaults(configuration), ...unused];
}

/** One sentence for each role that is given to somebody, and that no setting or process file uses. */
export async function unusedRoles(configuration: Configuration): Promise<string[]> {
  return undeclaredRoles(configuration, [
    ...Catalogue.of(configuration).servers.flatMap(({ restrictions }) => Object.keys(restrictions)),
    ...(await groupsInFiles(configuration)).map(roleOfGroup),
    ...(configuration.parts.has('limits') ? configuredLimitRoles(configuration) : []),
  ]);
}

function loadFaults(configuration: Configuration): string[] {
  const names = loadTargetsOf(Catalogue.of(configuration)).flatMap(({ server, store, feeds }) => [
    `${server}.${store}`,
    ...feeds.map((feed) => `${server}.${store}.${feed}`),
  ]);
  return Object.entries(configuration.get(SecuritySettings).roles).flatMap(([role, { loads }]) =>
    loads
      .filter((target) => !names.includes(target))
      .map((target) => {
        const unqualified = names.find((name) => name.endsWith(`.${target}`));
        return `security.roles.${role}.loads: "${target}" names no store or feed.${suggestNearest(unqualified ?? target, names)} Write Server.Store, or Server.Store.FEED.`;
      }),
  );
}
