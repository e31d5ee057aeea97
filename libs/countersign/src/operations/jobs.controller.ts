import { Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import {
  ApiPage,
  AuditTrail,
  ConflictProblem,
  CursorPart,
  type Job,
  JobsService,
  MissingProblem,
  NotAllowedProblem,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { AccessService, type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { JobAnswer, JobQuery } from './job.dto.js';

/** A caller sees the jobs that they asked for, and an administrator sees all. */
@Controller('api/v1/jobs')
export class JobsController {
  constructor(
    private readonly jobs: JobsService,
    private readonly access: AccessService,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
  ) {}

  @Get()
  @Permit('self')
  @ApiOperation({ summary: 'Your jobs, newest first. An administrator sees all.' })
  @ApiPage(JobAnswer)
  async list(@CurrentCaller() caller: Caller, @Query() query: JobQuery): Promise<Page<Job>> {
    const [before] = readCursor(query.cursor, CursorPart.number);
    const own = this.access.may(caller, 'administer')
      ? {}
      : { owner: caller.name, since: ownedSince(caller) };
    const jobs = await this.jobs.list({ ...own, status: query.status, before, count: query.pageSize + 1 });
    const { items, next } = pageOf(jobs, query.pageSize, (job) => [job.position]);
    return { items: items.map((job) => this.shownTo(caller, job)), next };
  }

  @Get(':id')
  @Permit('self')
  @ApiOperation({ summary: 'A job, with its progress and its result' })
  @ApiOkResponse({ type: JobAnswer })
  async one(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<Job> {
    const job = await this.jobs.find(id);
    if (job && (owns(caller, job) || this.access.may(caller, 'administer'))) return this.shownTo(caller, job);
    throw new MissingProblem(`There is no job ${id}.`);
  }

  @Post(':id/cancel')
  @HttpCode(200)
  @Permit('self')
  @ApiOperation({ summary: 'Cancel a job that has not started' })
  @ApiOkResponse({ type: JobAnswer })
  cancel(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<Job> {
    return this.unit.run(async () => {
      const job = await this.one(caller, id);
      // Evaluations, mails and evidence are queued with no owner, and dropping one could hide a breach.
      if (job.owner === null) throw new NotAllowedProblem("The product's own jobs cannot be cancelled.");
      if (job.status === 'CANCELLED') return job;
      if (!(await this.jobs.withdraw(id)))
        throw new ConflictProblem(`Job ${id} has started, and only one that has not can be cancelled.`);
      this.audit.record({ objectType: 'job', objectId: id, action: 'CANCELLED', user: caller.name });
      return this.one(caller, id);
    });
  }

  @Post(':id/retry')
  @HttpCode(200)
  @Permit('administer')
  @ApiOperation({ summary: 'Queue a failed job again' })
  @ApiOkResponse({ type: JobAnswer })
  retry(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<Job> {
    return this.unit.run(async () => {
      const { status } = await this.one(caller, id);
      if (!(await this.jobs.retry(id))) throw new ConflictProblem(`Job ${id} is ${status}, not FAILED.`);
      this.audit.record({ objectType: 'job', objectId: id, action: 'RETRIED', user: caller.name });
      return this.one(caller, id);
    });
  }

  /** What another caller's job answered may hold facts outside the restrictions of an administrator. */
  private shownTo(caller: Caller, job: Job): Job {
    if (owns(caller, job) || !this.access.isRestricted(caller)) return job;
    const detail = 'The cause is hidden from a caller with a cube restriction.';
    return { ...job, result: null, error: job.error && { status: job.error.status, detail } };
  }
}

function ownedSince({ ownsSince }: Caller): Date | undefined {
  return ownsSince === undefined ? undefined : new Date(ownsSince);
}

function owns(caller: Caller, { owner, createdAt }: Job): boolean {
  return owner === caller.name && createdAt >= (ownedSince(caller) ?? createdAt);
}
