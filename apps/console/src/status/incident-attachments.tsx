import { Anchor, Button, FileButton, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf } from '../amounts/format-amount';
import { addressOf, api, withFile } from '../api/client';
import { useChange, useGet } from '../api/queries';
import { DataTable } from '../parts/data-table';
import { EmptyState, Loaded, ProblemAlert } from '../parts/states';
import { formatTime } from '../parts/words';
import { useSession } from '../session/session';
import { useWorkflowStatus } from '../workflow/workflow-object';
import { useBreachRuns } from './breach-runs';

export function IncidentAttachments({ id }: { id: string }): ReactNode {
  const mayAttach = useMayAttach(id);
  const attachments = useGet('/api/v1/incidents/{id}/attachments', {
    path: { id },
    query: { pageSize: 1000 },
  });
  const attach = useChange(
    (file: File) =>
      api.POST('/api/v1/incidents/{id}/attachments', { params: { path: { id } }, ...withFile(file) }),
    { done: 'The file is attached.' },
  );

  return (
    <>
      <Loaded query={attachments}>
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState title="No file is attached" />
          ) : (
            <DataTable
              label="Attachments"
              rows={items}
              rowKey={(attachment) => attachment.id}
              columns={[
                {
                  title: 'File',
                  cell: ({ id: attachmentId, name, sha256 }) => (
                    <Anchor
                      download
                      title={`SHA-256 ${sha256}`}
                      href={addressOf('/api/v1/incidents/{id}/attachments/{attachmentId}', {
                        path: { id, attachmentId },
                      })}
                    >
                      {name}
                    </Anchor>
                  ),
                },
                { title: 'Added by', cell: ({ addedBy }) => addedBy },
                { title: 'When', cell: ({ addedAt }) => formatTime(addedAt) },
                { title: 'Size', numeric: true, cell: ({ size }) => countOf(size, 'byte') },
              ]}
            />
          )
        }
      </Loaded>
      <ProblemAlert error={attach.error} />
      {mayAttach && (
        <Group p="sm" gap="xs">
          <FileButton key={attach.submittedAt} onChange={(file) => file && attach.mutate(file)}>
            {(props) => (
              <Button {...props} variant="default" loading={attach.isPending}>
                Attach a file
              </Button>
            )}
          </FileButton>
          <Text c="dimmed">It cannot be removed afterwards.</Text>
        </Group>
      )}
    </>
  );
}

/** Whoever is offered a button may, and whoever has reviewed the incident. */
function useMayAttach(id: string): boolean {
  const { name } = useSession().caller;
  const buttons = useWorkflowStatus('incidents', id).data?.decisionButtons ?? [];
  const runs = useBreachRuns(id).data?.items ?? [];
  return buttons.length > 0 || runs.some(({ review }) => review?.by === name);
}
