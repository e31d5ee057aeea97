import { Drawer, Modal, Stack } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { type ReactNode, useEffect, useId, useState } from 'react';

interface OverlayProps {
  readonly title: ReactNode;
  readonly size?: number | string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

const open: string[] = [];

/** Escape closes only the topmost overlay, and the focus then returns to where it came from. */
function useOverlay(onClose: () => void): void {
  const id = useId();
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  useEffect(() => {
    open.push(id);
    return () => {
      open.splice(open.indexOf(id), 1);
      opener?.focus({ preventScroll: true });
    };
  }, [id, opener]);
  useWindowEvent(
    'keydown',
    ({ key, target }) => {
      const closesList = (target as Element).getAttribute('data-mantine-stop-propagation') === 'true';
      if (key === 'Escape' && !closesList && open.at(-1) === id) setTimeout(onClose);
    },
    { capture: true },
  );
}

/** Draw it only while it is open. */
export function Dialog({ children, ...props }: OverlayProps): ReactNode {
  useOverlay(props.onClose);
  return (
    <Modal {...props} opened closeOnEscape={false} returnFocus={false} zIndex={250}>
      {children}
    </Modal>
  );
}

/** One object, beside the list that it came from. Draw it only while it is open. */
export function SideDrawer({ children, ...props }: OverlayProps): ReactNode {
  useOverlay(props.onClose);
  return (
    <Drawer {...props} opened closeOnEscape={false} returnFocus={false}>
      <Stack gap="sm">{children}</Stack>
    </Drawer>
  );
}
