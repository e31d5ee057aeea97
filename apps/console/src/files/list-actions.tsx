import { Button } from '@mantine/core';
import { Download, Plus, Upload } from 'lucide-react';
import type { ReactNode } from 'react';

interface ListActionsProps {
  readonly exportAddress: string;
  /** Absent for a user who may add nothing. */
  readonly createLabel?: string;
  readonly onOpen?: (dialog: 'upload' | 'form') => void;
}

/** Export, upload and a new one, beside the title of a list. */
export function ListActions({ exportAddress, createLabel, onOpen }: ListActionsProps): ReactNode {
  return (
    <>
      <Button
        component="a"
        href={exportAddress}
        download
        variant="default"
        leftSection={<Download size={14} />}
      >
        Export
      </Button>
      {createLabel && (
        <>
          <Button variant="default" leftSection={<Upload size={14} />} onClick={() => onOpen?.('upload')}>
            Upload
          </Button>
          <Button leftSection={<Plus size={14} />} onClick={() => onOpen?.('form')}>
            {createLabel}
          </Button>
        </>
      )}
    </>
  );
}
