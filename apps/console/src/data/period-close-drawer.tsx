import { Anchor, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { countOf } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { DataTable } from '../parts/data-table';
import { FirstFew } from '../parts/first-few';
import { SideDrawer } from '../parts/overlays';
import { Details, Panel } from '../parts/screen';
import { Loaded, Notice } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { TabbedPanel } from '../parts/tabbed-panel';
import { formatTime } from '../parts/words';
import { useSession } from '../session/session';
import { DecisionButtons } from '../workflow/decision-buttons';
import { WorkflowDiagram } from '../workflow/workflow-diagram';
import { WorkflowHistory } from '../workflow/workflow-history';

const KIND = 'period-closes';

/** A close covers the whole bank, so its workflow is not for those who see only a part. */
export function useMayClose(): boolean {
  return !useSession().caller.restricted;
}

export function byWhom(name: string | null, time: string | null): string | undefined {
  return name && time ? `${name}, ${formatTime(time)}` : undefined;
}

export function CloseBadge({ close: { status, closed } }: { close: Schemas['PeriodClose'] }): ReactNode {
  return <StatusBadge status={status} label={closed && status === 'APPROVED' ? 'Closed' : undefined} />;
}

export function PeriodCloseDrawer({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useGet('/api/v1/period-closes/{id}', { path: { id } });
  const mayClose = useMayClose();
  return (
    <SideDrawer
      title={query.data ? `Period through ${query.data.through}` : 'Period close'}
      onClose={onClose}
    >
      <Loaded query={query}>
        {(close) => (
          <>
            <Group gap="xs" justify="space-between">
              <CloseBadge close={close} />
              {mayClose && (
                <DecisionButtons kind={KIND} objects={[close]} summary={<Summary close={close} />} />
              )}
            </Group>
            <Summary close={close} />
            {mayClose && (
              <TabbedPanel
                tabs={{
                  History: <WorkflowHistory kind={KIND} id={id} />,
                  Process: <WorkflowDiagram kind={KIND} id={id} />,
                }}
              />
            )}
          </>
        )}
      </Loaded>
    </SideDrawer>
  );
}

function Summary({ close }: { close: Schemas['PeriodCloseDetail'] }): ReactNode {
  const { through, unsignedTasks, unsignedTaskCount } = close;
  return (
    <Stack gap="sm">
      {close.status === 'PENDING_REOPENING' && (
        <Notice status="WARNING">Somebody has asked to open this period again. An approval opens it.</Notice>
      )}
      <Panel padded>
        <Details
          entries={{
            Dates: `Every date up to ${through}`,
            Proposed: byWhom(close.proposedBy, close.proposedAt),
            Approved: byWhom(close.approvedBy, close.approvedAt),
          }}
        />
      </Panel>
      {unsignedTaskCount > 0 && (
        <Panel title={`Not signed: ${countOf(unsignedTaskCount, 'task')}`}>
          <FirstFew items={unsignedTasks}>
            {(rows) => (
              <DataTable
                label="Tasks that are not signed"
                rows={rows}
                rowKey={({ id }) => id}
                columns={[
                  { title: 'Task', cell: (task) => <TaskLink task={task} /> },
                  { title: 'Date', cell: ({ asOfDate }) => <span className="figure">{asOfDate}</span> },
                  { title: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
                ]}
              />
            )}
          </FirstFew>
        </Panel>
      )}
    </Stack>
  );
}

function TaskLink({ task }: { task: Schemas['UnsignedTask'] }): ReactNode {
  return (
    <Anchor component={Link} to={`/sign-off/tasks/${task.id}`} inherit>
      {task.name}
    </Anchor>
  );
}
