import { type ReactNode, useState } from 'react';
import { ListActions } from '../files/list-actions';
import { Screen } from '../parts/screen';
import { UploadDialog, type UploadKind } from './upload-dialog';

const TABS = [
  { to: '/inventory', label: 'Limits' },
  { to: '/inventory/structures', label: 'Structures' },
];

interface InventoryFrameProps {
  readonly kind: UploadKind;
  readonly exportAddress: string;
  /** Absent for a user who may change nothing. */
  readonly create: { readonly label: string; readonly form: (close: () => void) => ReactNode } | undefined;
  readonly children: ReactNode;
}

/** What the lists of limits and of structures share: export, upload and a form for a new one. */
export function InventoryFrame({ kind, exportAddress, create, children }: InventoryFrameProps): ReactNode {
  const [dialog, setDialog] = useState<'upload' | 'form'>();
  const close = (): void => setDialog(undefined);
  const actions = (
    <ListActions exportAddress={exportAddress} createLabel={create?.label} onOpen={setDialog} />
  );
  return (
    <Screen title="Inventory" tabs={TABS} actions={actions}>
      {children}
      {dialog === 'upload' && <UploadDialog kind={kind} onClose={close} />}
      {dialog === 'form' && create?.form(close)}
    </Screen>
  );
}
