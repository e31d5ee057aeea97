import { Button, Code, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { Digest } from '../parts/digest';
import { Dialog } from '../parts/overlays';
import { Notice } from '../parts/states';
import { formatTime } from '../parts/words';

export function SecretDialog({
  token,
  onClose,
}: {
  token: Schemas['NewToken'];
  onClose: () => void;
}): ReactNode {
  const { graceEndsAt, rotatedAt } = token;
  return (
    <Dialog title={`The token ${token.name}`} size={600} onClose={onClose}>
      <Stack gap="sm">
        <Notice status="WARNING">
          Copy it now. The server keeps only its digest, and cannot show it again.
        </Notice>
        <Digest value={token.token} label="the token" />
        <Text c="dimmed">
          Send it as <Code>Authorization: API-TOKEN …</Code>
        </Text>
        {graceEndsAt && (
          <Text>
            {graceEndsAt === rotatedAt
              ? 'The old secret no longer works.'
              : `The grace period of the old secret ends at ${formatTime(graceEndsAt)}.`}
          </Text>
        )}
        <Group justify="flex-end">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
