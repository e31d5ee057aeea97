import { Anchor, Button, Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { answer, api } from '../api/client';
import { useGet } from '../api/queries';
import { SideDrawer } from '../parts/overlays';
import { PagedTable } from '../parts/paged-table';
import { EmptyState, Loaded } from '../parts/states';
import { TabbedPanel } from '../parts/tabbed-panel';
import { useUrlFilters } from '../parts/url-filters';
import { useMay } from '../session/session';
import { EXPOSURE, HEADROOM, PLACE, STATUS, UTILIZATION } from '../status/result-columns';
import { placeKey, type Result } from '../status/results';
import { DecisionButtons } from '../workflow/decision-buttons';
import { WorkflowDiagram } from '../workflow/workflow-diagram';
import { WorkflowHistory } from '../workflow/workflow-history';
import { useWorkflowStatus } from '../workflow/workflow-object';
import { type Limit, LimitStatus, LimitSummary, STATUS_LABELS } from './limit-cells';
import { LimitEndForm } from './limit-end-form';
import { LimitForm, type LimitFormStart } from './limit-form';
import { LimitRestatement } from './limit-restatement';
import { LimitTerms } from './limit-terms';
import { LimitVersions } from './limit-versions';

/** The limit that the address names. */
export function LimitDrawer(): ReactNode {
  const [{ limit: id }, setFilters] = useUrlFilters('limit');
  const limit = useGet('/api/v1/limits/{id}', { path: { id: id ?? '' } }, { enabled: id !== undefined });
  if (id === undefined) return null;
  return (
    <SideDrawer title={limit.data?.name ?? id} onClose={() => setFilters({ limit: null })}>
      <Loaded query={limit}>{(data) => <LimitDetail key={id} limit={data} />}</Loaded>
    </SideDrawer>
  );
}

function LimitDetail({ limit }: { limit: Limit }): ReactNode {
  const { id, structureId } = limit;
  const mayWork = useMay('work');
  const [form, setForm] = useState<LimitFormStart>();
  const [isEnding, setEnding] = useState(false);
  const status = useWorkflowStatus('limits', id).data;
  const endings =
    status?.decisionButtons.filter(({ workflowKey }) => ['DELETE', 'EXPIRE'].includes(workflowKey)) ?? [];
  const structure = useGet('/api/v1/limit-structures/{id}', { path: { id: structureId } }).data;
  const mayVary = mayWork && limit.lifecycle === 'LIVE' && limit.limitType === 'OFFICIAL';

  return (
    <>
      <Group gap="xs">
        <LimitStatus limit={limit} />
        <Text c="dimmed">{id}</Text>
        <Anchor
          component={Link}
          ml="auto"
          to={`/inventory/structures?structure=${encodeURIComponent(structureId)}`}
        >
          {structure
            ? `${structure.name}: ${structure.kpiType === 'LESS_THAN' ? 'a floor' : 'a ceiling'} on ${structure.measure}`
            : structureId}
        </Anchor>
      </Group>
      <LimitTerms limit={limit} />
      {limit.proposal?.restatesFrom && <LimitRestatement id={id} />}
      <Group gap="xs" justify="space-between">
        <DecisionButtons kind="limits" objects={[limit]} summary={<LimitSummary limits={[limit]} />} />
        <Group gap="xs">
          {mayVary && (
            <Button variant="default" onClick={() => setForm({ varies: limit })}>
              Temporary limit
            </Button>
          )}
          {limit.lifecycle === 'LIVE' && endings.length > 0 && (
            <Button variant="default" onClick={() => setEnding(true)}>
              End on a date
            </Button>
          )}
          {mayWork && status?.editable && (
            <Button variant="default" onClick={() => setForm({ edits: limit })}>
              Edit
            </Button>
          )}
        </Group>
      </Group>
      <TabbedPanel
        tabs={{
          History: <WorkflowHistory kind="limits" id={id} statusLabels={STATUS_LABELS} />,
          Versions: limit.limitVersion !== null && <LimitVersions id={id} />,
          Process: <WorkflowDiagram kind="limits" id={id} />,
          Results: limit.lifecycle === 'LIVE' && <LimitResults limit={limit} />,
        }}
      />
      {isEnding && <LimitEndForm limit={limit} buttons={endings} onClose={() => setEnding(false)} />}
      {form && <LimitForm start={form} onClose={() => setForm(undefined)} />}
    </>
  );
}

function LimitResults({ limit }: { limit: Limit }): ReactNode {
  const query = { limitId: limit.id, structureId: [limit.structureId], sort: 'severity' as const };
  return (
    <PagedTable<Result>
      label="Results"
      queryKey={['results', query]}
      load={(page, signal) =>
        answer(api.GET('/api/v1/limit-results', { params: { query: { ...query, ...page } }, signal }))
      }
      pageSize={10}
      rowKey={placeKey}
      columns={[PLACE, STATUS, UTILIZATION, EXPOSURE, HEADROOM]}
      empty={
        <EmptyState title="It governed no place in the last evaluation">
          It is newer than that, not in force on the date, or overruled by another limit.
        </EmptyState>
      }
    />
  );
}
