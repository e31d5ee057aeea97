import { MissingProblem, type Page } from 'countersign/platform/internal';
import type { ServerClient } from './server-client.js';

interface StoreName {
  readonly server: string;
  readonly store: string;
}

/** Completes the name of a store, where only one can be meant. */
export async function findStore(
  client: ServerClient,
  { server, store }: Partial<StoreName>,
): Promise<StoreName> {
  if (server !== undefined && store !== undefined) return { server, store };
  const { items } = await client.get<Page<{ name: string; stores: { name: string }[] }>>('servers');
  const all = items.flatMap(({ name, stores }) => stores.map((each) => ({ server: name, store: each.name })));
  const [meant, other] = all.filter(
    (each) => each.server === (server ?? each.server) && each.store === (store ?? each.store),
  );
  if (meant && !other) return meant;
  const choices = all.map((each) => `--server ${each.server} --store ${each.store}`).join('; ');
  throw new MissingProblem(
    `${meant ? 'Several stores could be meant' : 'There is no such store'}. There are: ${choices || 'none'}.`,
  );
}
