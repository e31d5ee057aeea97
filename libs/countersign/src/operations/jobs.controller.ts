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
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, CurrentCaller, may, Permit } from 'countersign/security/internal';
import { JobAnswer, JobQuery } from './job.dto.js';

/** A caller sees the jobs that they asked for, and an administrator sees all. */
@Controller('api/v1/jobs')
export class JobsController {
  constructor(
    private readonly jobs: JobsService,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
  ) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'Your jobs, newest first. An administrator sees all.' })
  @ApiPage(JobAnswer)
  async list(@CurrentCaller() caller: Caller, @Query() query: JobQuery): Promise<Page<Job>> {
    const [before] = readCursor(query.cursor, CursorPart.number);
    const owner = may(caller, 'administer') ? undefined : caller.name;
    const jobs = await this.jobs.list({ owner, status: query.status, before, count: query.pageSize + 1 });
    return pageOf(jobs, query.pageSize, (job) => [job.position]);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'A job, with its progress and its result' })
  @ApiOkResponse({ type: JobAnswer })
  async one(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<Job> {
    const job = await this.jobs.find(id);
    if (job && (job.owner === caller.name || may(caller, 'administer'))) return job;
    throw new MissingProblem(`There is no job ${id}.`);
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
}
