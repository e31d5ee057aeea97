import { randomSecret } from '../secrets.js';

const UUID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}';
/** The prefix lets a secret scanner find one, and the id finds its row without comparing any secret. */
const SECRET = new RegExp(`^cst_(${UUID})_[\\w-]{43}$`);

export const TOKEN_ID = new RegExp(`^${UUID}$`);

export function newSecret(id: string): string {
  return `cst_${id}_${randomSecret()}`;
}

export function idInSecret(secret: string): string | undefined {
  return SECRET.exec(secret)?.[1];
}
