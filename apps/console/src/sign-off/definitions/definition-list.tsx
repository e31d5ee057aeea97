import { type ReactNode, useState } from 'react';
import { countOf } from '../../amounts/format-amount';
import { addressOf, answer, api, type Schemas, withFile } from '../../api/client';
import { useGet } from '../../api/queries';
import { ListActions } from '../../files/list-actions';
import { CountFilter } from '../../parts/count-filter';
import { PagedTable } from '../../parts/paged-table';
import { Panel, Screen } from '../../parts/screen';
import { EmptyState } from '../../parts/states';
import { StatusBadge } from '../../parts/status-badge';
import { useUrlFilters } from '../../parts/url-filters';
import { wordsOf } from '../../parts/words';
import { FileImportDialog } from '../../files/file-import-dialog';
import { CubePart, SIGN_OFF_TABS } from '../sign-off-parts';
import { deadlineInWords, DefinitionDrawer } from './definition-drawer';
import { DefinitionForm } from './definition-form';

const STATUSES = [
  { label: 'All' },
  ...['SAVED', 'PUBLISHED', 'ARCHIVED'].map((value) => ({ value, label: wordsOf(value) })),
];

export function DefinitionList(): ReactNode {
  const [{ status, definition }, setFilters] = useUrlFilters('status', 'definition');
  const [dialog, setDialog] = useState<'upload' | 'form'>();
  const mayCreate = useGet('/api/v1/sign-off/definitions/options', {}).data?.mayCreate;
  const close = (): void => setDialog(undefined);
  const actions = (
    <ListActions
      exportAddress={addressOf('/api/v1/sign-off/definitions/export', {})}
      createLabel={mayCreate ? 'New definition' : undefined}
      onOpen={setDialog}
    />
  );

  return (
    <Screen title="Sign-off" tabs={SIGN_OFF_TABS} actions={actions}>
      <CountFilter
        label="Which definitions"
        choices={STATUSES}
        value={status}
        onChange={(value) => setFilters({ status: value })}
      />
      <Panel>
        <PagedTable<Schemas['DefinitionAnswer']>
          label="Definitions"
          queryKey={['definitions', status]}
          load={(page, signal) =>
            answer(
              api.GET('/api/v1/sign-off/definitions', { params: { query: { status, ...page } }, signal }),
            )
          }
          rowKey={({ id }) => id}
          onOpen={({ id }) => setFilters({ definition: id })}
          empty={
            <EmptyState title="No definitions here">
              A definition names a part of a cube, and who signs it off each day.
            </EmptyState>
          }
          columns={[
            { title: 'Definition', cell: ({ name }) => name },
            { title: 'Status', cell: (row) => <StatusBadge status={row.status} /> },
            { title: 'Category', cell: ({ category }) => category ?? '–' },
            { title: 'Cube', cell: ({ cube }) => cube },
            { title: 'Scope', cell: ({ scope }) => <CubePart scope={scope} /> },
            { title: 'Workflow', cell: ({ workflowType }) => workflowType },
            { title: 'From', cell: ({ startDate }) => startDate },
            { title: 'Until', cell: ({ endDate }) => endDate ?? '–' },
            { title: 'Deadline', cell: ({ deadline }) => deadlineInWords(deadline) ?? '–' },
          ]}
        />
      </Panel>
      {definition && <DefinitionDrawer id={definition} onClose={() => setFilters({ definition: null })} />}
      {dialog === 'form' && (
        <DefinitionForm onSaved={(id) => setFilters({ definition: id })} onClose={close} />
      )}
      {dialog === 'upload' && (
        <FileImportDialog title="Upload definitions" send={importDefinitions} onClose={close}>
          Each row is published, and a known name updates its definition. An export shows the columns.
        </FileImportDialog>
      )}
    </Screen>
  );
}

async function importDefinitions(file: File, query: object): Promise<string> {
  const { created, updated, warnings } = await answer(
    api.POST('/api/v1/sign-off/definitions/import', { params: { query }, ...withFile(file) }),
  );
  return `Imported: ${created} created, ${updated} updated, ${countOf(warnings.length, 'warning')}.`;
}
