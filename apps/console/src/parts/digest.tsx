import { ActionIcon, Code, CopyButton, Group } from '@mantine/core';
import { Check, Copy } from 'lucide-react';
import type { ReactNode } from 'react';

/** A digest or a secret, to be copied. `short` shows its start alone. */
export function Digest({
  value,
  label,
  short,
}: {
  value: string;
  label: string;
  short?: boolean;
}): ReactNode {
  return (
    <Group component="span" gap={4} wrap="nowrap" display="inline-flex">
      <Code title={value} style={{ overflowWrap: 'anywhere' }}>
        {short ? `${value.slice(0, 12)}…` : value}
      </Code>
      <CopyButton value={value}>
        {({ copied, copy }) => (
          <ActionIcon variant="subtle" color="gray" size={24} aria-label={`Copy ${label}`} onClick={copy}>
            {copied ? <Check size={13} /> : <Copy size={13} />}
          </ActionIcon>
        )}
      </CopyButton>
    </Group>
  );
}
