import type { Catalogue } from 'countersign/cube/internal';
import type { LoadTarget } from 'countersign/security/internal';

export function loadTargetsOf({ servers }: Catalogue): LoadTarget[] {
  return servers.flatMap(({ stores }) =>
    [...stores.values()].map(({ server, name, feeds }) => ({
      server,
      store: name,
      feeds: [...(feeds?.keys() ?? [])],
    })),
  );
}
