import { Problem, UnknownCallerProblem } from 'countersign/platform/internal';
import type { Request, Response } from 'express';
import type { Caller } from '../callers/caller.js';

/** How a chain knows its callers, and how it answers strangers. */
export abstract class SecurityDsl {
  /** Runs first on every request of the chain, such as for CORS. It may answer the request itself. */
  prepare(_request: Request, _response: Response): void {}

  /** The caller, or nothing for a stranger. It may also throw a `Problem`. It is not asked for a public route. */
  abstract authenticate(request: Request): Promise<Caller | undefined>;

  /** The answer to a stranger. */
  challenge(_request: Request): Problem {
    return new UnknownCallerProblem(
      'The request has no credentials, or ones that are wrong or have expired.',
    );
  }
}

/**
 * Guards the API for programs. The default takes a bearer JWT, an `API-TOKEN`, Basic or whom `security.strategies`
 * know, answers a stranger with 401, and allows CORS for the listed origins. An override guards the built-in routes too.
 *
 * @example
 * class GatewayDsl extends MachineToMachineSecurityDsl {
 *   authenticate(request: Request) { return this.gateway.callerOf(request.get('X-Gateway-Token')); }
 * }
 */
export abstract class MachineToMachineSecurityDsl extends SecurityDsl {}

/**
 * Guards pages and the console's calls. The default takes the session cookie, demands a CSRF token with each change,
 * and sends a stranger to the login page.
 *
 * @example
 * class PortalDsl extends HumanToMachineSecurityDsl {
 *   recognises(request: Request) { return this.portal.hasCookie(request); }
 *   authenticate(request: Request) { return this.portal.callerOf(request); }
 *   override challenge() { return redirection('https://portal.example.com/sign-in'); }
 * }
 */
export abstract class HumanToMachineSecurityDsl extends SecurityDsl {
  /** Whether a request to the built-in routes is this DSL's to decide, rather than the machine DSL's. */
  abstract recognises(request: Request): boolean;
}

/** A challenge that sends the browser elsewhere. */
export function redirection(location: string): Problem {
  return new Problem(302, 'Sign in first.', {}, { Location: location });
}
