import { Injectable } from '@nestjs/common';
import {
  ConflictProblem,
  Controls,
  InvalidProblem,
  UnitOfWork,
  type Warned,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { LIMIT } from '../approvals/limit-processes.js';
import { LimitViews, type ShownLimit } from '../remarks/limit-views.js';
import { type Submission, submissionOf, submitterOf } from '../submissions/submission.js';
import type { LimitFields } from './limit-fields.js';
import { LimitQueries } from './limit-queries.js';
import type { CreateLimitRequest, EditLimitRequest } from './limit-requests.js';
import { LimitStore } from './limit-store.js';
import { LimitSubmissions } from './limit-submissions.js';
import { hasEnded } from './limit.js';

/** Changes to one limit. Each goes through its structure's workflow. */
@Injectable()
export class LimitCommands {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly store: LimitStore,
    private readonly queries: LimitQueries,
    private readonly submissions: LimitSubmissions,
    private readonly workflows: Workflows,
    private readonly views: LimitViews,
    private readonly controls: Controls,
  ) {}

  create({ comment, ...fields }: CreateLimitRequest, caller: Caller): Promise<Warned<ShownLimit>> {
    return this.unit.run(() => this.submit(submissionOf<LimitFields>('create', fields), caller, comment));
  }

  edit(
    id: string,
    { comment, version, ...fields }: EditLimitRequest,
    caller: Caller,
  ): Promise<Warned<ShownLimit>> {
    return this.unit.run(async () => {
      await this.store.lock();
      const limit = await this.queries.get(id, caller);
      if (hasEnded(limit)) throw new ConflictProblem(`The limit ${id} is ${limit.lifecycle.toLowerCase()}.`);
      if (version !== undefined && version !== limit.version) {
        throw new ConflictProblem(
          `The limit ${id} is at version ${limit.version}, not ${version}. Read it again.`,
        );
      }
      const row = { ...fields, id, structureId: fields.structureId ?? limit.structureId };
      return this.submit(submissionOf<LimitFields>('edit', row), caller, comment);
    });
  }

  delete(id: string, caller: Caller): Promise<Warned<ShownLimit>> {
    return this.controls.withWarnings(() =>
      this.unit.run(async () => {
        await this.workflows.act(LIMIT, [id], { action: 'DELETE' }, caller);
        return this.views.one(await this.queries.get(id, caller), caller);
      }),
    );
  }

  private async submit(
    submission: Submission<LimitFields>,
    caller: Caller,
    comment?: string,
  ): Promise<Warned<ShownLimit>> {
    const { ids, validationErrors, warnings } = await this.submissions.submit(
      submission,
      submitterOf(caller, { comment }),
    );
    const [limit] = (await this.store.load(ids)).values();
    // A handler that carries on leaves no limit to answer with.
    if (!limit) throw new InvalidProblem(validationErrors);
    return { ...(await this.views.one(limit, caller)), warnings };
  }
}
