import { Anchor, Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { formatCount } from '../amounts/format-amount';
import { addressOf, answer, api, type Schemas, withFile } from '../api/client';
import { useChange } from '../api/queries';
import { ReadingInputs, type ReadingOptions } from '../files/reading-options';
import { Dialog } from '../parts/overlays';
import { Loaded, ProblemAlert } from '../parts/states';
import { FileDrop } from '../files/file-drop';
import { UploadPreview } from './upload-preview';

export type UploadKind = 'limits' | 'limit-structures';

/** Checks a file without storing it, shows what is wrong or what would change, and then imports it. */
export function UploadDialog({ kind, onClose }: { kind: UploadKind; onClose: () => void }): ReactNode {
  const [chosen, setChosen] = useState<{ file: File; at: number }>();
  const [options, setOptions] = useState<ReadingOptions>({});
  const [comment, setComment] = useState('');
  const [reading] = useDebouncedValue(options, 400);
  const preview = useQuery({
    queryKey: ['preview', kind, chosen?.at, reading],
    queryFn: chosen
      ? ({ signal }) =>
          answer(
            api.POST(`/api/v1/${kind}/import/preview`, {
              params: { query: reading },
              ...withFile(chosen.file),
              signal,
            }),
          )
      : skipToken,
    meta: { fixed: true },
    gcTime: 0,
    staleTime: Infinity,
  });
  const upload = useChange(
    (file: File) => {
      const query = { ...reading, comment: comment.trim() || undefined };
      return answer(api.POST(`/api/v1/${kind}/import`, { params: { query }, ...withFile(file) }));
    },
    { done: outcomeInWords, onSuccess: onClose },
  );
  const outcome = reading === options ? preview.data?.outcome : undefined;

  return (
    <Dialog title={kind === 'limits' ? 'Upload limits' : 'Upload structures'} size={1100} onClose={onClose}>
      <Stack gap="sm">
        <FileDrop
          name={chosen?.file.name}
          onFile={(file) => {
            upload.reset();
            setChosen({ file, at: Date.now() });
          }}
        />
        {chosen && <ReadingInputs options={options} onChange={setOptions} />}
        {chosen && <Loaded query={preview}>{(data) => <UploadPreview preview={data} />}</Loaded>}
        {outcome && (
          <TextInput
            label="Reason"
            maxLength={4000}
            value={comment}
            onChange={({ target }) => setComment(target.value)}
          />
        )}
        <ProblemAlert error={upload.error} />
        <Group gap="xs">
          <Text c="dimmed" mr="auto">
            Nothing is stored until you import.{' '}
            <Anchor
              underline="always"
              download
              href={addressOf('/api/v1/file-templates/{name}', { path: { name: kind } })}
            >
              Download a template
            </Anchor>
          </Text>
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button
            disabled={!outcome || outcome.created + outcome.updated === 0}
            loading={upload.isPending}
            onClick={() => chosen && upload.mutate(chosen.file)}
          >
            Import
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

function outcomeInWords({ created, updated, pending, skipped }: Schemas['ImportResult']): string {
  const counts = Object.entries({ created, updated, skipped, 'awaiting approval': pending }).filter(
    ([, count]) => count > 0,
  );
  return `Imported: ${counts.map(([what, count]) => `${formatCount(count)} ${what}`).join(', ') || 'nothing changed'}.`;
}
