import { Injectable } from '@nestjs/common';
import { type Page, PageQuery, validateInput } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { type LimitVersion, VisibleVersionsRepository } from '../versions/visible-versions.repository.js';

/** Lists a limit's versions for a caller, as `GET limits/{id}/versions` does. */
@Injectable()
export class LimitHistoryService {
  constructor(
    private readonly limits: VisibleLimitsRepository,
    private readonly repository: VisibleVersionsRepository,
    private readonly access: AccessService,
  ) {}

  /** Oldest first. Those whose scope is hidden from the caller are left out. */
  async versions(id: string, page: Partial<PageQuery>, caller: Caller): Promise<Page<LimitVersion>> {
    this.access.demand(caller, 'read');
    await this.limits.get(id, caller);
    return this.repository.list(id, validateInput(PageQuery, page), caller);
  }
}
