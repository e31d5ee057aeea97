import { createPrivateKey, type KeyObject } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { codeOf, StartupError } from 'countersign/platform/internal';
import { ed25519PublicKey } from './signature.js';

// No message here quotes a file, or an error of the parser, since either may hold a private key.

const MAX_BYTES = 2 ** 20;
const PUBLIC_KEY = /-----BEGIN PUBLIC KEY-----([^-]*)-----END PUBLIC KEY-----/g;
/** The start of PEM, or of the Base64 of any Ed25519 private key. */
const KEY_TEXT = /-----BEGIN|MC4CAQAw/;

/** The key of `audit.signing-key-file`. */
export async function readPrivateKey(path: string): Promise<KeyObject> {
  const place = 'audit.signing-key-file';
  const text = await readKeyFile(place, path);
  const fault = (what: string): StartupError =>
    new StartupError(
      `${place}: ${path} ${what}. Make a key with: openssl genpkey -algorithm ed25519 -out FILE`,
    );
  if (text.includes('ENCRYPTED')) throw fault('needs a passphrase, which a server cannot give');
  let key: KeyObject;
  try {
    key = createPrivateKey(text);
  } catch {
    throw fault(
      text.includes('PUBLIC KEY') ? 'holds a public key, which cannot sign' : 'holds no private key in PEM',
    );
  }
  if (key.asymmetricKeyType !== 'ed25519')
    throw fault(`holds a key of type ${key.asymmetricKeyType}, not Ed25519`);
  return key;
}

/** Every key, in PEM, of a file given with `--key`. It holds one or more in PEM, or the answer of `evidence-keys`. */
export async function readPublicKeys(path: string): Promise<string[]> {
  const text = await readKeyFile('--key', path);
  const fault = (what: string): StartupError => new StartupError(`--key: ${path} ${what}`);
  if (text.includes('PRIVATE KEY'))
    throw fault(
      'holds a private key, which must stay secret. Give its public key: openssl pkey -in FILE -pubout',
    );
  if (/"format":\s*"countersign-/.test(text))
    throw fault(
      'is itself a signed file, and cannot vouch for its own key. Take the key from evidence-keys.',
    );
  // JSON writes a line break as \n, and may write a slash as \/.
  const keys = [...text.matchAll(PUBLIC_KEY)].map(
    ([, body = '']) =>
      `-----BEGIN PUBLIC KEY-----\n${body.replace(/\\[nr]|[\s\\]/g, '')}\n-----END PUBLIC KEY-----\n`,
  );
  if (keys.length === 0) throw fault('holds no public key in PEM. Take one from evidence-keys.');
  if (!keys.every(ed25519PublicKey)) throw fault('holds a key that is damaged, or is not an Ed25519 key.');
  return keys;
}

async function readKeyFile(place: string, path: string): Promise<string> {
  if (KEY_TEXT.test(path))
    throw new StartupError(`${place}: Give the path of a file, and not the key itself.`);
  const bytes = await buffer(createReadStream(path, { end: MAX_BYTES })).catch((error: unknown) => {
    const code = codeOf(error);
    throw new StartupError(
      `${place}: ${path} ${code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`}.`,
    );
  });
  if (bytes.length > MAX_BYTES) throw new StartupError(`${place}: ${path} is too large to be a key.`);
  // Windows PowerShell redirects into UTF-16. The decoder drops a byte order mark.
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
}
