import { adjustmentsLibrary } from 'countersign/adjustments/internal';
import { auditLibrary } from 'countersign/audit/internal';
import { businessDaysLibrary, calendarLibrary } from 'countersign/calendar/internal';
import { cubeLibrary } from 'countersign/cube/internal';
import { extractionLibrary } from 'countersign/extraction/internal';
import { filesLibrary } from 'countersign/files/internal';
import { limitsLibrary } from 'countersign/limits/internal';
import { mdxLibrary } from 'countersign/mdx/internal';
import { notificationsLibrary } from 'countersign/notifications/internal';
import { type Library, platformLibrary } from 'countersign/platform/internal';
import { securityLibrary } from 'countersign/security/internal';
import { signOffLibrary } from 'countersign/sign-off/internal';
import { whatIfLibrary } from 'countersign/what-if/internal';
import { workflowLibrary } from 'countersign/workflow/internal';
import { accessReviewLibrary } from './access-review/access-review.library.js';
import { limitRolesLibrary } from './access-review/roles/limit-roles.library.js';
import { signOffRolesLibrary } from './access-review/roles/sign-off-roles.library.js';
import { closedLimitsLibrary } from './business-day/closed-limits.library.js';
import { configurationAuditLibrary } from './configuration-audit/configuration-audit.library.js';
import { consoleLibrary } from './console/console.library.js';
import { limitsInSignOffLibrary } from './limits-in-sign-off/limits-in-sign-off.library.js';
import { limitsInWhatIfLibrary } from './limits-in-what-if/limits-in-what-if.library.js';
import { operationsLibrary } from './operations/operations.library.js';

/** The parts that an application can do without. */
export type Product = 'limits' | 'sign-off' | 'extraction';

/** Each library, with the products that must be present for it to be composed. */
const LIBRARIES: readonly (readonly [Library, ...Product[]])[] = [
  [platformLibrary],
  [filesLibrary],
  [securityLibrary],
  [auditLibrary],
  [notificationsLibrary],
  [workflowLibrary],
  [cubeLibrary],
  [businessDaysLibrary],
  [calendarLibrary, 'limits'],
  [mdxLibrary],
  [whatIfLibrary],
  [limitsLibrary, 'limits'],
  [limitsInWhatIfLibrary, 'limits'],
  [closedLimitsLibrary, 'limits'],
  [adjustmentsLibrary, 'sign-off'],
  [signOffLibrary, 'sign-off'],
  [limitsInSignOffLibrary, 'limits', 'sign-off'],
  [extractionLibrary, 'extraction'],
  [accessReviewLibrary],
  [limitRolesLibrary, 'limits'],
  [signOffRolesLibrary, 'sign-off'],
  [configurationAuditLibrary],
  [operationsLibrary],
  [consoleLibrary],
];

export function librariesWithout(absent: readonly Product[]): Library[] {
  const composed = LIBRARIES.filter(([, ...needs]) => !needs.some((product) => absent.includes(product)));
  return composed.map(([library]) => library);
}
