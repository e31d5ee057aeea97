import type { Schemas } from '../api/client';
import { formatTime } from '../parts/words';

export type Account = Schemas['ReviewEntry'];

export const SOURCE_WORDS: Readonly<Record<Account['source'], string>> = {
  directory: 'User',
  provider: 'User of the identity provider',
  configured: 'Configured token',
  issued: 'Issued token',
};

export function lastUseOf({ lastUsedAt }: Account): string {
  return lastUsedAt ? formatTime(lastUsedAt) : 'None recorded';
}

export function sightOf({ servers }: Account): string {
  const extents = servers.flatMap(({ facts, limits }) => [facts, limits]);
  if (extents.every((extent) => extent === 'none')) return 'Nothing';
  return extents.every((extent) => extent === 'all') ? 'Everything' : 'A part';
}
