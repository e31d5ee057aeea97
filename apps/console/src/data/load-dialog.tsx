import { Group, NativeSelect, Text, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { countOf } from '../amounts/format-amount';
import { answer, api, type Schemas, withFile } from '../api/client';
import { ApiProblem } from '../api/problem';
import { useChange } from '../api/queries';
import { FileDrop } from '../files/file-drop';
import { ReadingInputs, type ReadingOptions } from '../files/reading-options';
import { FormDialog } from '../parts/form-dialog';

type Mode = Schemas['LoadAnswer']['mode'];

const MODES: { value: Mode; label: string }[] = [
  { value: 'replace', label: 'Replace what is there' },
  { value: 'upsert', label: 'Add or change rows by key' },
  { value: 'delete', label: 'Delete rows by key' },
];

interface LoadDialogProps {
  readonly target: Schemas['LoadableStore'];
  readonly feed?: string;
  readonly onClose: () => void;
}

export function LoadDialog({
  target: { server, store, feeds },
  feed = '',
  onClose,
}: LoadDialogProps): ReactNode {
  const [file, setFile] = useState<File>();
  const [reading, setReading] = useState<ReadingOptions>({});
  const [values, setValues] = useState({ feed, asOfDate: '', mode: 'replace', rows: '', totals: '' });
  const input = (name: keyof typeof values): object => ({
    value: values[name],
    onChange: ({ target }: { target: { value: string } }) => setValues({ ...values, [name]: target.value }),
  });
  const load = useChange(
    async () => {
      if (!file) throw new ApiProblem(400, 'Choose a file first.');
      const query = {
        ...(reading as object),
        feed: values.feed || undefined,
        asOfDate: values.asOfDate || undefined,
        mode: values.mode as Mode,
        expectRows: values.rows === '' ? undefined : Number(values.rows),
        expectTotal: values.totals.split('\n').flatMap((line) => line.trim() || []),
      };
      const params = { path: { server, store }, query };
      return answer(api.POST('/api/v1/servers/{server}/stores/{store}/loads', { params, ...withFile(file) }));
    },
    {
      done: (loaded) => ('rows' in loaded ? `Loaded ${countOf(loaded.rows, 'row')}.` : 'Queued.'),
      onSuccess: onClose,
    },
  );
  return (
    <FormDialog
      title={`Load into ${store} on ${server}`}
      submitLabel="Load"
      size={760}
      change={load}
      onSubmit={load.mutate}
      onClose={onClose}
    >
      <Text c="dimmed">A file with any fault, or that misses a control total, changes nothing.</Text>
      <FileDrop
        name={file?.name}
        onFile={(chosen) => {
          load.reset();
          setFile(chosen);
        }}
      />
      <Group gap="xs" grow align="flex-start">
        {feeds.length > 0 && (
          <NativeSelect
            label="Feed"
            required
            data={[{ value: '', label: 'Choose' }, ...feeds]}
            {...input('feed')}
          />
        )}
        <TextInput type="date" label="Date, unless the file has it" {...input('asOfDate')} />
        <NativeSelect label="Mode" data={MODES} {...input('mode')} />
      </Group>
      <Group gap="xs" grow align="flex-start">
        <TextInput type="number" min={0} label="Expected rows" {...input('rows')} />
        <Textarea
          label="Expected totals, one on a line"
          placeholder="MarketValue:1234.56"
          rows={2}
          {...input('totals')}
        />
      </Group>
      <ReadingInputs options={reading} onChange={setReading} />
    </FormDialog>
  );
}
