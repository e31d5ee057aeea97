export interface Fault {
  readonly index?: number | null;
  readonly line?: number | null;
  readonly column?: number | null;
  readonly fieldName?: string | null;
  readonly reason: string;
  readonly action?: string | null;
}

/** A refusal by the server. Its status is 0 if the server could not be reached. */
export class ApiProblem extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly faults: readonly Fault[] = [],
  ) {
    super(message);
  }
}

/** An earlier press of the same button has reached the server, although its answer never came back. */
export class AlreadySentProblem extends ApiProblem {
  constructor() {
    super(
      409,
      'Your earlier attempt reached the server, although its answer was lost, so this one was not applied. ' +
        'Look at what it changed before you make the change again.',
    );
  }
}

/** A proxy's error page is no problem document, and still becomes a problem. */
export async function problemOf(response: Response): Promise<ApiProblem> {
  if (response.headers.has('Idempotency-Conflict')) return new AlreadySentProblem();
  const body = (await response.json().catch(() => null)) as {
    title?: string;
    detail?: string;
    validationErrors?: Fault[];
    data?: { errorChain?: { message: string; action?: string }[] };
  } | null;
  // The extraction routes answer in Atoti's envelope.
  const chain = body?.data?.errorChain?.map(({ message: reason, action }) => ({ reason, action }));
  if (chain?.[0]) return new ApiProblem(response.status, chain[0].reason, chain);
  const message = body?.detail ?? body?.title ?? `The server answered with status ${response.status}.`;
  return new ApiProblem(response.status, message, body?.validationErrors);
}

export function faultsOf(error: unknown): readonly Fault[] {
  return error instanceof ApiProblem ? error.faults : [];
}

export function faultText({ reason, action }: Fault): string {
  return action ? `${reason} ${action}` : reason;
}

/** What the server said about one field, for the `error` of its input. */
export function fieldError(error: unknown, fieldName: string): string | undefined {
  const faults = faultsOf(error).filter((fault) => fault.fieldName === fieldName);
  return faults.map(faultText).join(' ') || undefined;
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiProblem && error.status === status;
}
