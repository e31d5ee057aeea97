import { Button, Stack } from '@mantine/core';
import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { formatCount } from '../../amounts/format-amount';
import type { Schemas } from '../../api/client';
import { useGet } from '../../api/queries';
import { useCube } from '../../cubes/use-cube';
import { Details, Panel, Screen } from '../../parts/screen';
import { Loaded } from '../../parts/states';
import { TabbedPanel } from '../../parts/tabbed-panel';
import { formatTime } from '../../parts/words';
import { TaskBadge } from './task-badge';
import { DecisionButtons } from '../../workflow/decision-buttons';
import { WorkflowDiagram } from '../../workflow/workflow-diagram';
import { WorkflowHistory } from '../../workflow/workflow-history';
import { AdjustmentPanel, DeletedAdjustments } from '../adjustments/adjustment-panel';
import { CubePart, variablesInWords } from '../sign-off-parts';
import { TaskEvidence } from './task-evidence';
import { asksOnTask } from './task-fields';
import { TaskFigures } from './task-figures';
import { TaskNotices } from './task-notices';
import { LimitEffects, ReviewSummary } from './task-review';
import { TaskUpkeep } from './task-upkeep';
import classes from './task.module.css';

type Task = Schemas['TaskDetail'];

const KIND = 'sign-off/tasks';

export function TaskPage(): ReactNode {
  const { id = '' } = useParams();
  const query = useGet('/api/v1/sign-off/tasks/{id}', { path: { id } });
  const task = query.data;
  const review = useGet(
    '/api/v1/sign-off/tasks/{id}/review',
    { path: { id } },
    { enabled: Boolean(task?.freeze) },
  );
  // A decision carries the version of the review that it shows, so nothing unseen is approved.
  const seen = task?.freeze ? review.data?.task : task;
  const summary = review.data ? <ReviewSummary review={review.data} /> : task && <TaskTerms task={task} />;
  const actions = (
    <>
      <Button
        variant="default"
        component={Link}
        to={task ? `/sign-off?date=${task.asOfDate}` : '/sign-off'}
        leftSection={<ArrowLeft size={14} />}
      >
        The day's tasks
      </Button>
      {task && <TaskUpkeep task={task} />}
      {seen && <DecisionButtons kind={KIND} objects={[seen]} asks={asksOnTask} summary={summary} />}
    </>
  );

  return (
    <Screen
      title={task ? `${task.name}, ${task.asOfDate}` : 'Sign-off'}
      badge={task && <TaskBadge task={task} />}
      actions={actions}
    >
      <Loaded query={query}>
        {(loaded) => (
          <>
            <TaskNotices task={loaded} />
            <div className={classes.columns}>
              <Stack gap="sm" miw={0}>
                <Figures task={loaded} />
                <TabbedPanel
                  tabs={{
                    History: <WorkflowHistory kind={KIND} id={id} />,
                    'Deleted adjustments': loaded.freeze && <DeletedAdjustments taskId={id} />,
                    Process: <WorkflowDiagram kind={KIND} id={id} />,
                  }}
                />
              </Stack>
              <Stack gap="sm" miw={0}>
                {loaded.approvals > 0 && <TaskEvidence task={loaded} />}
                {loaded.freeze && (
                  <Loaded query={review}>
                    {({ adjustments, limits }) => (
                      <>
                        <AdjustmentPanel task={loaded} adjustments={adjustments} />
                        {adjustments.length > 0 && (
                          <Panel title="Effect on limits">
                            <LimitEffects limits={limits} />
                          </Panel>
                        )}
                      </>
                    )}
                  </Loaded>
                )}
                <Panel title="Task" padded>
                  <TaskTerms task={loaded} />
                </Panel>
              </Stack>
            </div>
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function Figures({ task }: { task: Task }): ReactNode {
  return <Loaded query={useCube(task)}>{(cube) => <TaskFigures task={task} cube={cube} />}</Loaded>;
}

function TaskTerms({ task }: { task: Task }): ReactNode {
  const { freeze, dueAt } = task;
  return (
    <Details
      entries={{
        Scope: <CubePart scope={task.scope} />,
        Cube: `${task.cube} on ${task.server}`,
        Date: task.asOfDate,
        Due: dueAt && formatTime(dueAt),
        Frozen: freeze && `${formatCount(freeze.facts)} facts, at ${formatTime(freeze.frozenAt)}`,
        Workflow: task.workflowType,
        Variables: variablesInWords(task.workflowVariables),
      }}
    />
  );
}
