import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/queries';

const SHOWN_LENGTH = 12;

/** Names a signing key, and saves its public half as a file. Without an id, it is the key that signs now. */
export function PublicKeyLink({ id }: { id?: string }): ReactNode {
  const keys = useGet('/api/v1/evidence-keys', { query: { pageSize: 1000 } });
  const key = keys.data?.items.find((each) => (id ? each.id === id : each.replacedAt === null));
  const name = (key?.id ?? id)?.slice(0, SHOWN_LENGTH);
  if (!key) return name ? `the key ${name}…` : "the server's key";
  return (
    <Anchor
      inherit
      underline="always"
      title={`Save the public key ${key.id}`}
      download={`key-${name}.pem`}
      href={`data:application/x-pem-file,${encodeURIComponent(key.publicKey)}`}
    >
      the key {name}…
    </Anchor>
  );
}
