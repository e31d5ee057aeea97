import { homeLink } from 'countersign/platform/internal';

/** A second slash, or a backslash, which browsers take for one, would name another site. */
const OWN_PATH = /^\/(?!\/)[!-[\]-~]{0,2000}$/;

/** Where to go after a login: the path that was asked for if it is on this server, and else the console. */
export function returnPath(asked: unknown): string {
  return typeof asked === 'string' && OWN_PATH.test(asked) ? asked : homeLink();
}
