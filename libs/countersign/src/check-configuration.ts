import { Catalogue } from 'countersign/cube/internal';
import { ControlSettings, NOT_STRICT_NOTICE, strictWarning } from 'countersign/platform/internal';
import { unknownOwners } from 'countersign/security/internal';
import { unusedRoles } from './access-review/roles/check-roles.js';
import { compose, type CountersignOptions } from './countersign.module.js';

/** Validates the configuration, the model and the BPMN files, opening nothing. A `StartupError` lists the faults. */
export async function checkConfiguration(options: CountersignOptions): Promise<void> {
  await compose(options).check();
}

/** What an operator should know of a configuration that is valid. */
export async function configurationNotices(options: CountersignOptions): Promise<string[]> {
  const { configuration } = compose(options);
  const hasNoServer = configuration.parts.has('servers') && Catalogue.of(configuration).servers.length === 0;
  return [
    ...configuration.notices,
    ...(hasNoServer ? ['It has no entry under servers, so no fact can be loaded and no limit judged.'] : []),
    ...(await unusedRoles(configuration)).map(strictWarning),
    ...unknownOwners(configuration),
    ...(configuration.get(ControlSettings).strict ? [] : [NOT_STRICT_NOTICE]),
  ];
}

/** Of those, the ones about settings that look like mistakes. */
export function settingNotices(options: CountersignOptions): readonly string[] {
  return compose(options).configuration.notices;
}
