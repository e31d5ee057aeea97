import { Button, Code, Group, NativeSelect, Stack, TagsInput, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { answer, api } from '../api/client';
import { fieldError } from '../api/problem';
import { useChange } from '../api/queries';
import { Digest } from '../parts/digest';
import { FormDialog } from '../parts/form-dialog';
import { useFormValues } from '../parts/form-values';
import { Dialog } from '../parts/overlays';
import { Notice } from '../parts/states';

const DAY_MS = 86_400_000;
const ROLES = ['ROLE_USERS', 'ROLE_MANAGERS', 'ROLE_AUDITOR', 'ROLE_ADMIN'];
const LIFETIMES = [
  { value: '7', label: 'In 7 days' },
  { value: '30', label: 'In 30 days' },
  { value: '90', label: 'In 90 days' },
  { value: '365', label: 'In a year' },
  { value: '', label: 'Never' },
];

export function TokenForm({ onClose }: { onClose: () => void }): ReactNode {
  const { values, set, text } = useFormValues({ name: '', roles: [] as string[], days: '90' });
  // Pressing again must send the same request, or the server would not give the first answer with its secret.
  const [openedAt] = useState(() => Date.now());
  const issue = useChange(() => {
    const { name, roles, days } = values;
    const expiresAt = days ? new Date(openedAt + Number(days) * DAY_MS).toISOString() : undefined;
    return answer(api.POST('/api/v1/api-tokens', { body: { name, roles, expiresAt } }));
  });

  if (issue.data) {
    return (
      <Dialog title={`The token ${issue.data.name}`} size={600} onClose={onClose}>
        <Stack gap="sm">
          <Notice status="WARNING">
            Copy it now. The server keeps only its digest, and cannot show it again.
          </Notice>
          <Digest value={issue.data.token} label="the token" />
          <Text c="dimmed">
            Send it as <Code>Authorization: API-TOKEN …</Code>
          </Text>
          <Group justify="flex-end">
            <Button onClick={onClose}>Done</Button>
          </Group>
        </Stack>
      </Dialog>
    );
  }
  return (
    <FormDialog
      title="Issue a token"
      submitLabel="Issue"
      change={issue}
      shownFields={['name', 'roles']}
      onSubmit={issue.mutate}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        description="The audit record shows its calls under this name."
        required
        data-autofocus
        maxLength={100}
        {...text('name', issue.error)}
      />
      <TagsInput
        label="Roles"
        description="Pick these, or type your own."
        data={ROLES}
        value={values.roles}
        error={fieldError(issue.error, 'roles')}
        onChange={(roles) => set({ roles })}
      />
      <NativeSelect label="Expires" data={LIFETIMES} {...text('days', issue.error)} />
    </FormDialog>
  );
}
