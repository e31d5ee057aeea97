import { NativeSelect, SimpleGrid, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ApiProblem } from '../api/problem';
import { useChange } from '../api/queries';
import { FileDrop } from '../inventory/file-drop';
import { FormDialog } from '../parts/form-dialog';

const DETECT = { value: '', label: 'Detect' };

interface FileImportDialogProps {
  readonly title: string;
  /** Answers with what to tell the user. */
  readonly send: (file: File, reading: { decimal?: string; dateFormat?: string }) => Promise<string>;
  readonly onClose: () => void;
  /** What the file must hold. */
  readonly children: ReactNode;
}

export function FileImportDialog({ title, send, onClose, children }: FileImportDialogProps): ReactNode {
  const [file, setFile] = useState<File>();
  const [decimal, setDecimal] = useState('');
  const [dateFormat, setDateFormat] = useState('');
  const upload = useChange(
    async () => {
      if (!file) throw new ApiProblem(400, 'Choose a file first.');
      return send(file, { decimal: decimal || undefined, dateFormat: dateFormat || undefined });
    },
    { done: (outcome) => outcome, onSuccess: onClose },
  );
  return (
    <FormDialog
      title={title}
      submitLabel="Import"
      size={640}
      change={upload}
      onSubmit={upload.mutate}
      onClose={onClose}
    >
      <Text c="dimmed">{children} A file with any fault changes nothing.</Text>
      <FileDrop
        name={file?.name}
        onFile={(chosen) => {
          upload.reset();
          setFile(chosen);
        }}
      />
      <SimpleGrid cols={2} spacing="sm">
        <NativeSelect
          label="Decimal mark"
          data={[DETECT, 'point', 'comma']}
          value={decimal}
          onChange={({ target }) => setDecimal(target.value)}
        />
        <NativeSelect
          label="Dates"
          data={[DETECT, 'dd/MM/yyyy', 'MM/dd/yyyy']}
          value={dateFormat}
          onChange={({ target }) => setDateFormat(target.value)}
        />
      </SimpleGrid>
    </FormDialog>
  );
}
