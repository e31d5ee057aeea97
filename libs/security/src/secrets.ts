import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

/** 256 random bits. Nobody can guess them, so a fast hash is enough to store them. */
export function randomSecret(): string {
  return randomBytes(32).toString('base64url');
}

export function digestOf(secret: string | Buffer): Buffer {
  return createHash('sha256').update(secret).digest();
}

/** Compares two secrets in a time that tells nothing of either. */
export function sameSecret(one: string, other: string): boolean {
  return timingSafeEqual(digestOf(one), digestOf(other));
}
