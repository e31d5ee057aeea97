import { NativeSelect, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { answer, api, type Schemas } from '../api/client';
import { useChange } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { lengthOfTime } from './length-of-time';
import { SecretDialog } from './secret-dialog';

const GRACE_SECONDS = [0, 600, 3600, 86_400, 604_800];

interface RotateDialogProps {
  readonly token: Schemas['IssuedToken'];
  readonly terms: Schemas['TokenTerms'];
  readonly onClose: () => void;
}

export function RotateDialog({ token: { id, name, status }, terms, onClose }: RotateDialogProps): ReactNode {
  const [graceSeconds, setGraceSeconds] = useState(terms.graceSeconds);
  const rotate = useChange(() =>
    answer(api.POST('/api/v1/api-tokens/{id}/rotate', { params: { path: { id } }, body: { graceSeconds } })),
  );
  const periods = [...new Set([...GRACE_SECONDS, terms.graceSeconds])]
    .filter((seconds) => seconds <= terms.maxGraceSeconds)
    .sort((one, other) => one - other)
    .map((seconds) => ({
      value: String(seconds),
      label: seconds === 0 ? 'At once' : `In ${lengthOfTime(seconds)}`,
    }));

  if (rotate.data) return <SecretDialog token={rotate.data} onClose={onClose} />;
  return (
    <FormDialog
      title={`Rotate ${name}?`}
      submitLabel="Rotate"
      change={rotate}
      onSubmit={rotate.mutate}
      onClose={onClose}
    >
      <Text>
        It gets a new secret, and keeps its roles, its expiry, its jobs and its extractions. You will answer
        for it, and cannot approve what it proposes.
      </Text>
      {status === 'ACTIVE' && (
        <NativeSelect
          label="The old secret stops working"
          data={periods}
          value={String(graceSeconds)}
          onChange={({ target }) => setGraceSeconds(Number(target.value))}
        />
      )}
    </FormDialog>
  );
}
