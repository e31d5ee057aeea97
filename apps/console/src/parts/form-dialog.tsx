import { Button, Group, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { AlreadySentProblem } from '../api/problem';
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
  // A form makes one change. Once that is known to have been made, nothing that is typed here may make a second.
  const [alreadySent, setAlreadySent] = useState<Error>();
  if (!alreadySent && change.error instanceof AlreadySentProblem) setAlreadySent(change.error);
  return (
    <Dialog title={props.title} size={props.size} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (!change.isPending && !alreadySent) props.onSubmit();
        }}
      >
        <Stack gap="sm">
          {props.children}
          <ProblemAlert error={alreadySent ?? change.error} shownFields={props.shownFields} />
          <Group justify="flex-end" gap="xs" mt={4}>
            <Button variant="default" onClick={onClose}>
              {alreadySent ? 'Close' : 'Cancel'}
            </Button>
            <Button type="submit" loading={change.isPending} disabled={alreadySent !== undefined}>
              {props.submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
