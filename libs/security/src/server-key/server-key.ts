import { createHmac, createSecretKey, type KeyObject } from 'node:crypto';

/** The installation's secret: configured, or generated at the first start and shared through the database. */
export class ServerKey {
  readonly signing: KeyObject;

  constructor(secret: string) {
    this.signing = createSecretKey(Buffer.from(secret));
  }

  /** 32 bytes that only this installation can compute. The purpose keeps one use from standing in for another. */
  derive(purpose: string, ...parts: string[]): Buffer {
    return createHmac('sha256', this.signing)
      .update(JSON.stringify([purpose, ...parts]))
      .digest();
  }

  /** Ties a token or session to the password that it was got with, and reveals nothing of that password. */
  stampOf(user: { readonly name: string; readonly credentialStamp?: string }): string {
    return this.derive('stamp', user.name, user.credentialStamp ?? '').toString('base64url', 0, 12);
  }
}
