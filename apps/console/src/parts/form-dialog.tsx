import { Button, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Dialog } from './overlays';
import { ProblemAlert } from './states';

interface FormDialogProps {
  readonly title: string;
  readonly submitLabel: string;
  /** From `useChange`. */
  readonly change: { readonly isPending: boolean; readonly error: Error | null };
  readonly shownFields?: readonly string[];
  readonly size?: number | string;
  readonly onSubmit: () => void;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

/** A form over the screen. Draw it only while it is open, so that it starts afresh each time. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const { change, onClose } = props;
  return (
    <Dialog title={props.title} size={props.size} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (!change.isPending) props.onSubmit();
        }}
      >
        <Stack gap="sm">
          {props.children}
          <ProblemAlert error={change.error} shownFields={props.shownFields} />
          <Group justify="flex-end" gap="xs" mt={4}>
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={change.isPending}>
              {props.submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
