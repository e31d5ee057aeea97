import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ApiProblem } from '../api/problem';
import { useChange } from '../api/queries';
import { FileDrop } from './file-drop';
import { FormDialog } from '../parts/form-dialog';
import { ReadingInputs, type ReadingOptions } from './reading-options';

interface FileImportDialogProps {
  readonly title: string;
  /** Answers with what to tell the user. */
  readonly send: (file: File, reading: ReadingOptions) => Promise<string>;
  readonly onClose: () => void;
  /** What the file must hold. */
  readonly children: ReactNode;
}

export function FileImportDialog({ title, send, onClose, children }: FileImportDialogProps): ReactNode {
  const [file, setFile] = useState<File>();
  const [options, setOptions] = useState<ReadingOptions>({});
  const upload = useChange(
    async () => {
      if (!file) throw new ApiProblem(400, 'Choose a file first.');
      return send(file, options);
    },
    { done: (outcome) => outcome, onSuccess: onClose },
  );
  return (
    <FormDialog
      title={title}
      submitLabel="Import"
      size={720}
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
      <ReadingInputs options={options} onChange={setOptions} />
    </FormDialog>
  );
}
