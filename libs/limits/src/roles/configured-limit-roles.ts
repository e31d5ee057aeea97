import type { Configuration } from 'countersign/platform/internal';
import { roleOfGroup } from 'countersign/security/internal';
import { BYPASS_ROLE } from '../definitions/permissions/limit-rights.service.js';
import { IncidentSettings } from '../settings/incident-settings.js';
import { LimitsSettings } from '../settings/limits-settings.js';

/** The roles that limits give a meaning to, whatever is stored. */
export function configuredLimitRoles(configuration: Configuration): string[] {
  const { reviewers, supervisors } = configuration.get(IncidentSettings);
  const servers = Object.values(configuration.get(LimitsSettings).dataAccessControl);
  return [
    BYPASS_ROLE,
    ...[...reviewers, ...supervisors].map(roleOfGroup),
    ...servers.flatMap(({ rolePermissions }) => Object.keys(rolePermissions)),
  ];
}
