import { Button, Group } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { countOf } from '../../amounts/format-amount';
import type { Schemas } from '../../api/client';
import { useGet } from '../../api/queries';
import { SideDrawer } from '../../parts/overlays';
import { Details, Panel } from '../../parts/screen';
import { Loaded } from '../../parts/states';
import { StatusBadge } from '../../parts/status-badge';
import { TabbedPanel } from '../../parts/tabbed-panel';
import { DecisionButtons } from '../../workflow/decision-buttons';
import { WorkflowDiagram } from '../../workflow/workflow-diagram';
import { WorkflowHistory } from '../../workflow/workflow-history';
import { useWorkflowStatus } from '../../workflow/workflow-object';
import { CubePart, variablesInWords } from '../sign-off-parts';
import { DefinitionForm } from './definition-form';
import { useCalendars } from './use-calendars';

type Definition = Schemas['DefinitionAnswer'];

const KIND = 'sign-off/definitions';

export function DefinitionDrawer({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useGet('/api/v1/sign-off/definitions/{id}', { path: { id } });
  const editable = useWorkflowStatus(KIND, id).data?.editable;
  const [edited, setEdited] = useState<Definition>();
  return (
    <SideDrawer title={query.data?.name ?? 'Definition'} onClose={onClose}>
      <Loaded query={query}>
        {(definition) => (
          <>
            <Group gap="xs">
              <StatusBadge status={definition.status} />
              <Button
                ml="auto"
                variant="default"
                component={Link}
                to={`/sign-off?definition=${encodeURIComponent(id)}`}
              >
                Its tasks
              </Button>
              {editable && (
                <Button variant="default" onClick={() => setEdited(definition)}>
                  Edit
                </Button>
              )}
              <DecisionButtons
                kind={KIND}
                objects={[definition]}
                summary={<Terms definition={definition} />}
                onDone={onClose}
              />
            </Group>
            <Panel padded>
              <Terms definition={definition} />
            </Panel>
            <TabbedPanel
              tabs={{
                History: <WorkflowHistory kind={KIND} id={id} />,
                Process: <WorkflowDiagram kind={KIND} id={id} />,
              }}
            />
          </>
        )}
      </Loaded>
      {edited && <DefinitionForm edits={edited} onClose={() => setEdited(undefined)} />}
    </SideDrawer>
  );
}

function Terms({ definition }: { definition: Definition }): ReactNode {
  const { startDate, endDate } = definition;
  const { defaultCalendar } = useCalendars();
  return (
    <Details
      entries={{
        Name: definition.name,
        Description: definition.description,
        Category: definition.category,
        Cube: `${definition.cube} on ${definition.server}`,
        Scope: <CubePart scope={definition.scope} />,
        Dates: endDate ? `${startDate} to ${endDate}` : `From ${startDate}`,
        Deadline: deadlineInWords(definition.deadline),
        Calendar: definition.calendar ?? (defaultCalendar && `${defaultCalendar}, the default`),
        Workflow: definition.workflowType,
        Variables: variablesInWords(definition.workflowVariables),
        KPIs: definition.kpis.join(', '),
      }}
    />
  );
}

export function deadlineInWords(deadline: Definition['deadline']): string | undefined {
  if (!deadline) return undefined;
  const day = deadline.daysAfter ? `${countOf(deadline.daysAfter, 'business day')} later` : 'the same day';
  return `${deadline.time} ${deadline.timeZone}, ${day}`;
}
