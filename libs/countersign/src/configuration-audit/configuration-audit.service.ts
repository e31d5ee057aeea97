import { hash } from 'node:crypto';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { AuditCondition } from 'countersign/audit/internal';
import {
  ApplicationOutline,
  AuditTrail,
  Configuration,
  UnitOfWork,
  VERSION,
} from 'countersign/platform/internal';
import { AccessService, type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { ProcessCatalogService } from 'countersign/workflow/internal';
import { type Snapshot, snapshotOf } from './configuration-snapshot.js';
import { LastConfigurationRepository } from './last-configuration.repository.js';
import { snapshotChanges } from './snapshot-changes.js';

const CONFIGURATION = 'configuration';
const FIRST_COMMENT = 'This is the first configuration on record. Nothing is known of any before it.';

/** Records how each start's configuration differs from the one before, ahead of any job or request. */
@Injectable()
export class ConfigurationAuditService implements OnApplicationBootstrap {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly last: LastConfigurationRepository,
    private readonly configuration: Configuration,
    private readonly outline: ApplicationOutline,
    private readonly processes: ProcessCatalogService,
    private readonly audit: AuditTrail,
    private readonly access: AccessService,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const snapshot = this.snapshot();
    await this.unit.run(async () => {
      const before = await this.last.lock();
      const parts = snapshotChanges(before ?? {}, snapshot);
      if (parts.length === 0) return;
      await this.last.store(snapshot);
      for (const [index, changes] of parts.entries()) {
        const remarks = [
          !before && FIRST_COMMENT,
          parts.length > 1 && `Part ${index + 1} of ${parts.length}.`,
        ];
        this.audit.record({
          objectType: CONFIGURATION,
          objectId: CONFIGURATION,
          action: before ? 'CHANGED' : 'RECORDED',
          user: SYSTEM_CALLER.name,
          changes,
          comment: remarks.filter(Boolean).join(' '),
        });
      }
    });
  }

  /** Restrictions and data access permissions name other desks' members and limits. */
  @AuditCondition(CONFIGURATION)
  auditCondition(caller: Caller): string | undefined {
    const filters = [...this.access.filters(caller).values()];
    return filters.every(({ facts, limits }) => facts === 'all' && limits === 'all') ? undefined : 'FALSE';
  }

  private snapshot(): Snapshot {
    const { libraries, overrides } = this.outline;
    const processes = new Map(
      this.processes
        .list()
        .map(({ definition, version, xml }) => [definition.id, { version, sha256: hash('sha256', xml) }]),
    );
    return snapshotOf(this.configuration.parts, { release: VERSION, libraries, overrides, processes });
  }
}
