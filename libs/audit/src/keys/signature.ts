import { createPublicKey, hash, type KeyObject, sign, verify } from 'node:crypto';

export interface PublicKey {
  /** The SHA-256 of the key in DER, so anyone who holds the key can work it out. */
  readonly id: string;
  /** In PEM. */
  readonly publicKey: string;
}

export interface Signer {
  readonly key: PublicKey;
  /** The 64 raw bytes of an Ed25519 signature. */
  sign(content: Buffer): Buffer;
}

/** Only `VERIFIED` says who made a file. `NOT_CHECKED` means that no trusted key was given. */
export type SignatureVerdict =
  { readonly status: 'VERIFIED' | 'NOT_CHECKED'; readonly keyId: string } | { readonly status: 'UNSIGNED' };

export function describeKey(key: KeyObject): PublicKey {
  return {
    id: hash('sha256', key.export({ type: 'spki', format: 'der' })),
    publicKey: key.export({ type: 'spki', format: 'pem' }).toString(),
  };
}

export function signerOf(privateKey: KeyObject): Signer {
  return {
    key: describeKey(createPublicKey(privateKey)),
    sign: (content) => sign(null, content, privateKey),
  };
}

/**
 * Checks a signature by the key that the signed content names, which shows damage and no more: a forger names a key of
 * their own. It is proof only if that key is among the `trusted` ones, in PEM. A fault is given as a sentence.
 */
export function judgeSignature(
  signed: {
    readonly name: string;
    readonly content: Buffer;
    readonly key: PublicKey;
    readonly signature: Buffer;
  },
  trusted: readonly string[] | undefined,
): SignatureVerdict | string {
  const { name, content, signature } = signed;
  const key = ed25519PublicKey(signed.key.publicKey);
  if (!key || describeKey(key).id !== signed.key.id || !verify(null, content, key, signature))
    return `${name} does not match what it signs: one of the two was changed.`;
  const keyId = signed.key.id;
  if (!trusted) return { status: 'NOT_CHECKED', keyId };
  return trusted.some((pem) => ed25519PublicKey(pem)?.equals(key))
    ? { status: 'VERIFIED', keyId }
    : `${name} was made with the key ${keyId}, which is not among those that you gave. If the server has never had that key, the file is forged.`;
}

export function ed25519PublicKey(pem: string): KeyObject | undefined {
  try {
    const key = createPublicKey(pem);
    return key.asymmetricKeyType === 'ed25519' ? key : undefined;
  } catch {
    return undefined;
  }
}
