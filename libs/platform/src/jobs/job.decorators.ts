import { type EntryMethodDecorator, entryMethodDecorator } from '../registries/registry-decorators.js';
import { JobSchedulesService } from './job-schedules.service.js';
import type { JobHandler } from './job.js';
import { JobsService } from './jobs.service.js';

/**
 * Makes a method the code for a kind of job. With `schedule`, a cron pattern in UTC, the job also recurs.
 *
 * @example
 * @HandlesJob('send-report', { maxAttempts: 5 })
 * async send({ id }: { id: string }): Promise<void> {}
 */
export function HandlesJob(
  kind: string,
  { schedule, ...options }: Omit<JobHandler, 'run'> & { readonly schedule?: string } = {},
): EntryMethodDecorator<JobHandler['run']> {
  const handle = entryMethodDecorator(JobsService, (jobs, run: JobHandler['run']) =>
    jobs.handle(kind, { ...options, run }),
  );
  return (prototype, name, descriptor) => {
    handle(prototype, name, descriptor);
    if (schedule === undefined) return;
    entryMethodDecorator(JobSchedulesService, (schedules) => schedules.add(kind, schedule))(
      prototype,
      name,
      descriptor,
    );
  };
}
