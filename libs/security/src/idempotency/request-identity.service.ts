import { Injectable } from '@nestjs/common';
import { UploadsService } from 'countersign/files/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import type { Request } from 'express';
import { AccessService } from '../access/access.service.js';
import { digestOf } from '../secrets.js';
import { ServerKey } from '../server-key/server-key.js';
import type { TokenCaller } from '../tokens/token-caller.js';

export const KEY_HEADER = 'Idempotency-Key';
const USABLE_KEY = /^[ -~]{1,255}$/;
/** Where `@ApiFileBody`, through `@ApiConsumes`, leaves the types that a route takes. */
const CONSUMED_TYPES = 'swagger/apiConsumes';

export interface RequestIdentity {
  /** Stands for the caller and their key. */
  readonly id: Buffer;
  /** Stands for what was asked, and with which rights. */
  readonly fingerprint: Buffer;
  /** Encrypts the answer, which may hold an API token. It is not stored, and needs the caller's key to derive. */
  readonly secret: Buffer;
  /** Whether it is done again, and not refused, where no earlier answer fits it. */
  readonly isRepeatable: boolean;
}

/** Tells whether two requests are the same one. */
@Injectable()
export class RequestIdentityService {
  constructor(
    private readonly serverKey: ServerKey,
    private readonly access: AccessService,
    private readonly uploads: UploadsService,
  ) {}

  /**
   * A PATCH, PUT or DELETE sets a state, so doing it again adds nothing, and its key never gets it refused. It has no
   * identity if its key or body cannot be used.
   */
  async of(request: Request, caller: TokenCaller, handler: object): Promise<RequestIdentity | undefined> {
    const key = request.get(KEY_HEADER) ?? '';
    const isRepeatable = request.method !== 'POST';
    if (!USABLE_KEY.test(key)) {
      if (isRepeatable) return undefined;
      throw refusal(`${KEY_HEADER} must be 1 to 255 printable ASCII characters.`, 'Send a random UUID.');
    }
    const body = await this.bodyDigest(request, handler);
    if (body === undefined) {
      if (isRepeatable) return undefined;
      throw refusal(
        `The body is not marked as JSON, and this route takes no file, so ${KEY_HEADER} cannot apply.`,
        'Send it with Content-Type: application/json.',
      );
    }
    const kind = caller.keySpace ? `${caller.kind} ${caller.keySpace}` : caller.kind;
    const owner = [kind, caller.name, caller.identity, key, ...(isRepeatable ? [request.method] : [])];
    // An answer is not given again to a caller who may since have lost the right to see it.
    const rights = JSON.stringify([
      caller.roles.toSorted(),
      this.access.withRestrictions(caller).restrictions,
    ]);
    const asked = [request.originalUrl, rights, body];
    return {
      id: this.serverKey.derive('idempotency-id', ...owner),
      fingerprint: this.serverKey.derive('idempotency-request', ...owner, ...asked),
      secret: this.serverKey.derive('idempotency-answer', ...owner, ...asked),
      isRepeatable,
    };
  }

  /** A form counts by its file and its parts, because its boundary differs each time. */
  private async bodyDigest(request: Request, handler: object): Promise<string | undefined> {
    const { rawBody } = request as { rawBody?: Buffer };
    const hasBody = request.get('Transfer-Encoding') ?? Number(request.get('Content-Length')) > 0;
    if (rawBody ?? !hasBody) return digestOf(rawBody ?? '').toString('hex');
    const types = Reflect.getMetadata(CONSUMED_TYPES, handler) as string[] | undefined;
    if (!types?.includes('multipart/form-data')) return undefined;
    const { sha256, fields } = await this.uploads.receive(request);
    return JSON.stringify([sha256, Object.entries(fields).sort()]);
  }
}

function refusal(reason: string, action: string): InvalidProblem {
  return new InvalidProblem({ fieldName: KEY_HEADER, reason, action });
}
