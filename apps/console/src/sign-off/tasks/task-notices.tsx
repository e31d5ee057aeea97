import type { ReactNode } from 'react';
import { countOf, formatCount } from '../../amounts/format-amount';
import type { Schemas } from '../../api/client';
import { Notice } from '../../parts/states';

/** Whatever makes the figures less than they seem. */
export function TaskNotices({ task }: { task: Schemas['TaskDetail'] }): ReactNode {
  const { drift, freeze } = task;
  return (
    <>
      {task.status === 'AWAIT_SERVER_RESTART' && (
        <Notice status="FAILED">
          The server {task.server} is down. The task goes on, with the same figures, when it is back.
        </Notice>
      )}
      {drift?.drifted && (
        <Notice status="DRIFTED">
          The live facts differ from the frozen ones: {formatCount(drift.changed)} changed,{' '}
          {formatCount(drift.removed)} removed and {formatCount(drift.uncovered)} new.{' '}
          {task.approved
            ? 'The signed figures stand. To sign the new ones, reopen and restart.'
            : 'To take them in, restart the task.'}
        </Notice>
      )}
      {freeze && freeze.leftOut > 0 && (
        <Notice status="WARNING">
          The freeze left out {countOf(freeze.leftOut, 'fact')} that another task had frozen:{' '}
          {freeze.leftOutTo.join(', ')}.
        </Notice>
      )}
      {freeze?.skippedRecurrences.map(({ adjustmentId, reason }) => (
        <Notice key={adjustmentId} status="WARNING">
          A recurring adjustment was not applied. {reason}
        </Notice>
      ))}
      {task.kpiVerdicts.map(({ name, green, reason }) => (
        <Notice key={name} status={green ? 'PASS' : 'WARNING'}>
          The KPI {name} is {green ? 'green' : 'not green'}. {reason}
        </Notice>
      ))}
    </>
  );
}
