import { Anchor, Button, Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { Amount } from '../amounts/amount';
import { countOf, formatCount } from '../amounts/format-amount';
import { api, type Schemas } from '../api/client';
import { useChange, useGet } from '../api/queries';
import { DataTable } from '../parts/data-table';
import { FormDialog } from '../parts/form-dialog';
import { SideDrawer } from '../parts/overlays';
import { Details, Panel } from '../parts/screen';
import { EmptyState, Loaded } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { useUrlFilters } from '../parts/url-filters';
import { wordsOf } from '../parts/words';
import { ScopeLabel } from '../scopes/scope-label';
import { useMay } from '../session/session';
import { StructureForm } from './structure-form';
import { KINDS, POLLING, thresholdOf } from './structure-words';

type Structure = Schemas['StructureAnswer'];

export function StructureDrawer(): ReactNode {
  const [{ structure: id }, setFilters] = useUrlFilters('structure');
  const structure = useGet(
    '/api/v1/limit-structures/{id}',
    { path: { id: id ?? '' } },
    { enabled: id !== undefined },
  );
  if (id === undefined) return null;
  return (
    <SideDrawer title={structure.data?.name ?? id} size={620} onClose={() => setFilters({ structure: null })}>
      <Loaded query={structure}>{(data) => <StructureDetail key={id} structure={data} />}</Loaded>
    </SideDrawer>
  );
}

function StructureDetail({ structure }: { structure: Structure }): ReactNode {
  const { id, status, limitCount } = structure;
  const mayChange = useMay('manage') && status === 'ACTIVE';
  const [editing, setEditing] = useState<Structure>();
  const [ending, setEnding] = useState<'Delete' | 'Expire'>();
  const filter = `?structureId=${encodeURIComponent(id)}`;

  return (
    <>
      <Group gap="md">
        <StatusBadge status={status} />
        <Anchor component={Link} to={`/inventory${filter}`}>
          {countOf(limitCount, 'limit')}
        </Anchor>
        <Anchor component={Link} to={`/status${filter}`}>
          Results
        </Anchor>
        {mayChange && (
          <Group gap="xs" ml="auto">
            {limitCount === 0 && (
              <Button variant="default" onClick={() => setEnding('Delete')}>
                Delete
              </Button>
            )}
            {limitCount === 0 && (
              <Button variant="default" onClick={() => setEnding('Expire')}>
                Expire
              </Button>
            )}
            <Button variant="default" onClick={() => setEditing(structure)}>
              Edit
            </Button>
          </Group>
        )}
      </Group>
      <Details
        entries={{
          ID: id,
          Group: structure.group,
          Cube: `${structure.server} / ${structure.cube}`,
          Measure: `${structure.measure}${structure.absoluteValue ? ', as an absolute value' : ''}`,
          Levels: structure.scopeKeys.join(', '),
          Kind: KINDS[structure.kpiType],
          'Warns at': thresholdOf(structure),
          Evaluated: POLLING[structure.pollingFrequency],
          Approval: wordsOf(structure.workflowType ?? ''),
          'Workflow parameters': Object.entries(structure.workflowParameters ?? {})
            .map((pair) => pair.join('='))
            .join(', '),
          Incidents: wordsOf(structure.exceptionWorkflow ?? ''),
          Comment: structure.comment,
        }}
      />
      {status === 'ACTIVE' && <Coverage id={id} />}
      {editing && <StructureForm edits={editing} onClose={() => setEditing(undefined)} />}
      {ending && <EndStructure structure={structure} how={ending} onClose={() => setEnding(undefined)} />}
    </>
  );
}

function Coverage({ id }: { id: string }): ReactNode {
  const coverage = useGet('/api/v1/limit-structures/{id}/coverage', {
    path: { id },
    query: { pageSize: 100 },
  });
  const { uncovered, places } = coverage.data ?? {};
  const aside = places !== undefined && (
    <Text c="dimmed">
      {formatCount(uncovered ?? 0)} of {countOf(places, 'place')} with facts
    </Text>
  );
  return (
    <Panel title="Places without a limit" aside={aside}>
      <Loaded query={coverage}>
        {({ items, next }) =>
          items.length === 0 ? (
            <EmptyState title="Every place with facts has a limit" />
          ) : (
            <DataTable
              label="Places without a limit"
              rows={items}
              rowKey={({ location }) => location}
              maxHeight={400}
              columns={[
                {
                  title: next ? `The first ${items.length} places` : 'Place',
                  cell: ({ location }) => <ScopeLabel scope={location} />,
                },
                { title: 'Exposure', numeric: true, cell: ({ value }) => <Amount value={value} /> },
              ]}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}

function EndStructure({
  structure,
  how,
  onClose,
}: {
  structure: Structure;
  how: 'Delete' | 'Expire';
  onClose: () => void;
}): ReactNode {
  const call = { params: { path: { id: structure.id } } };
  const end = useChange(
    async () => {
      await (how === 'Delete'
        ? api.DELETE('/api/v1/limit-structures/{id}', call)
        : api.POST('/api/v1/limit-structures/{id}/expire', call));
    },
    { done: `${structure.name} has ended.`, onSuccess: onClose },
  );
  return (
    <FormDialog
      title={`${how} ${structure.name}`}
      submitLabel={how}
      change={end}
      onSubmit={end.mutate}
      onClose={onClose}
    >
      <Text>This cannot be undone, and its ID cannot be used again.</Text>
    </FormDialog>
  );
}
