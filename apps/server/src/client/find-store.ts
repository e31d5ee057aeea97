import { MissingProblem, type Page, Problem } from 'countersign/platform/internal';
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
  const all = await storesOf(client);
  const [meant, other] = all.filter(
    (each) => each.server === (server ?? each.server) && each.store === (store ?? each.store),
  );
  if (meant && !other) return meant;
  const choices = all.map((each) => `--server ${each.server} --store ${each.store}`).join('; ');
  throw new MissingProblem(
    `${meant ? 'Several stores could be meant' : 'There is no such store'}. There are: ${choices || 'none'}.`,
  );
}

/** A caller who may only load cannot read the model, and chooses among the stores that they may load. */
async function storesOf(client: ServerClient): Promise<readonly StoreName[]> {
  try {
    const { items } = await client.get<Page<{ name: string; stores: { name: string }[] }>>('servers');
    return items.flatMap(({ name, stores }) => stores.map((each) => ({ server: name, store: each.name })));
  } catch (error) {
    if (!(error instanceof Problem) || error.status !== 403) throw error;
    return (await client.get<Page<StoreName>>('loadable-stores', { pageSize: '1000' })).items;
  }
}
