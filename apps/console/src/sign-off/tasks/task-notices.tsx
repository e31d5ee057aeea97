import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formatCount } from '../../amounts/format-amount';
import type { Schemas } from '../../api/client';
import { Notice } from '../../parts/states';

/** Whatever makes the figures less than they seem. */
export function TaskNotices({ task }: { task: Schemas['TaskDetail'] }): ReactNode {
  const { drift } = task;
  return (
    <>
      {task.status === 'AWAIT_SERVER_RESTART' && (
        <Notice status="FAILED">
          The server {task.server} is down. The task goes on, with the same figures, when it is back.
        </Notice>
      )}
      {task.cannotStart && (
        <Notice status="WARNING">
          {task.cannotStart} <Link to={`/data?asOfDate=${task.asOfDate}`}>See the day's deliveries.</Link>
        </Notice>
      )}
      {task.periodClosed && !task.cancelled && (
        <Notice status="RESTRICTED">
          {task.asOfDate} lies in a closed period.{' '}
          {task.approved
            ? 'The task cannot be reopened.'
            : 'The task can be finished, and then not reopened.'}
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
      {task.cancelled && (
        <Notice status="WARNING">
          This task was cancelled. Its facts are free for other tasks, and the figures below count nowhere.
        </Notice>
      )}
      {task.warnings.map((warning) => (
        <Notice key={warning} status="WARNING">
          {warning}
        </Notice>
      ))}
      {task.kpiVerdicts.map(({ name, green, reason }) => (
        <Notice key={name} status={green ? 'PASS' : 'WARNING'}>
          {task.kpis.includes(name)
            ? `The KPI ${name} is ${green ? 'green' : 'not green'}.`
            : 'It needs a person.'}{' '}
          {reason}
        </Notice>
      ))}
    </>
  );
}
