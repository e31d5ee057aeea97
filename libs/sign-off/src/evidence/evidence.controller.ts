import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { download } from 'countersign/files/internal';
import {
  ApiPage,
  ConflictProblem,
  MissingProblem,
  type Page,
  PageQuery,
  pageOf,
  readCursor,
  CursorPart,
  WholeNumberField,
} from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { TaskRecords } from '../tasks/task-records.js';
import { titleOf } from '../tasks/task.js';
import { Approval, Approvals } from './approvals.js';
import { EvidenceExports } from './evidence-exports.js';
import { EvidenceFiles } from './evidence-files.js';

class EvidenceQuery {
  @WholeNumberField({
    optional: true,
    min: 1,
    description: 'The number of an approval. The latest by default.',
  })
  approval?: number;
}

@Controller('api/v1/sign-off/tasks/:id')
@ApiTags('Sign-off')
@Permit('read')
export class EvidenceController {
  constructor(
    private readonly tasks: TaskRecords,
    private readonly approvals: Approvals,
    private readonly files: EvidenceFiles,
    private readonly exports: EvidenceExports,
  ) {}

  @Get('approvals')
  @ApiOperation({ summary: "Each approval of the task, with the digest of its evidence's manifest" })
  @ApiPage(Approval)
  async list(
    @Param('id') id: string,
    @Query() page: PageQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<Approval>> {
    await this.tasks.get(id, caller);
    const [after = 0] = readCursor(page.cursor, CursorPart.number);
    return pageOf((await this.approvals.of(id)).slice(Number(after)), page.pageSize, ({ number }) => [
      String(number),
    ]);
  }

  @Get('evidence')
  @ApiOperation({ summary: 'The evidence of an approval, as a zip file; 409 until it is ready' })
  @ApiProduces('application/zip')
  async evidence(
    @Param('id') id: string,
    @Query() query: EvidenceQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    const task = await this.tasks.get(id, caller);
    if (task.approvals === 0)
      throw new ConflictProblem(`${titleOf(task)} has no evidence until it is approved.`);
    const approval = (await this.approvals.of(id)).at((query.approval ?? 0) - 1);
    if (!approval) throw new MissingProblem(`${titleOf(task)} has no approval ${query.approval}.`);

    const zip =
      approval.manifestDigest === null ? undefined : await this.files.read(approval, approval.manifestDigest);
    if (zip)
      return download(
        `${task.name} ${task.asOfDate} evidence ${approval.number}.zip`,
        zip,
        'application/zip',
      );
    await this.exports.resume(approval);
    throw new ConflictProblem(`The evidence of ${titleOf(task)} is being written. Ask again shortly.`);
  }
}
