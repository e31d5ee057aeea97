import { Button, FileButton, Text } from '@mantine/core';
import { type ReactNode, useRef } from 'react';
import classes from './file-drop.module.css';

export function FileDrop({
  name,
  onFile,
}: {
  name: string | undefined;
  onFile: (file: File) => void;
}): ReactNode {
  const reset = useRef<() => void>(null);
  const take = (file: File | null | undefined): void => {
    if (file) onFile(file);
    // A corrected file keeps its name, and choosing it again must count as a change.
    reset.current?.();
  };
  return (
    <div
      className={classes.drop}
      data-empty={name === undefined || undefined}
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        take(event.dataTransfer.files[0]);
      }}
    >
      <Text fw={name ? 600 : undefined}>{name ?? 'Drop a CSV, Excel or Parquet file here'}</Text>
      <FileButton resetRef={reset} onChange={take}>
        {(props) => (
          <Button {...props} variant="default" data-autofocus>
            {name ? 'Choose again' : 'Choose a file'}
          </Button>
        )}
      </FileButton>
    </div>
  );
}
