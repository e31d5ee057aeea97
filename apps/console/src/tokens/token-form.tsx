import { NativeSelect, TagsInput, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { answer, api, type Schemas } from '../api/client';
import { fieldError } from '../api/problem';
import { useChange, useGet } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { useFormValues } from '../parts/form-values';
import { Notice } from '../parts/states';
import { lengthOfTime } from './length-of-time';
import { SecretDialog } from './secret-dialog';

const DAY_SECONDS = 86_400;
const DAYS = [7, 30, 90, 365];

export function TokenForm({
  terms,
  onClose,
}: {
  terms: Schemas['TokenTerms'];
  onClose: () => void;
}): ReactNode {
  const longest = terms.maxLifetimeSeconds;
  const offered = DAYS.filter((days) => days * DAY_SECONDS < (longest ?? Infinity));
  const lifetimes = [
    ...offered.map((days) => ({ value: String(days), label: `In ${days} days` })),
    { value: '', label: longest === null ? 'Never' : `In ${lengthOfTime(longest)}, the longest allowed` },
  ];
  const { values, set, text } = useFormValues({
    name: '',
    roles: [] as string[],
    days: offered.includes(90) ? '90' : '',
  });
  const [typed, setTyped] = useState('');
  // Pressing again must send the same request, or the server would not give the first answer with its secret.
  const [openedAt] = useState(() => Date.now());
  const issue = useChange(() => {
    const { name, roles, days } = values;
    const expiresAt = days ? new Date(openedAt + Number(days) * DAY_SECONDS * 1000).toISOString() : undefined;
    return answer(api.POST('/api/v1/api-tokens', { body: { name, roles, expiresAt } }));
  });
  const [paused] = useDebouncedValue(typed.trim(), 400);
  const known = useGet('/api/v1/access/roles', {}).data?.roles ?? [];
  // The beginning of a known role is no mistake yet.
  const isStray = paused !== '' && !known.some((role) => role.startsWith(paused));
  const role = isStray ? [...values.roles, paused] : values.roles;
  const checked = useGet('/api/v1/access/roles', { query: { role } }, { enabled: role.length > 0 });

  if (issue.data) return <SecretDialog token={issue.data} onClose={onClose} />;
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
        description="Give it the fewest that it needs."
        data={known}
        value={values.roles}
        error={fieldError(issue.error, 'roles')}
        onChange={(roles) => set({ roles })}
        onSearchChange={setTyped}
      />
      {checked.data?.warnings.map((warning) => (
        <Notice key={warning} status="WARNING">
          {warning} {terms.strict ? 'It will be refused.' : 'It would restrict nothing.'}
        </Notice>
      ))}
      <NativeSelect label="Expires" data={lifetimes} {...text('days', issue.error)} />
    </FormDialog>
  );
}
