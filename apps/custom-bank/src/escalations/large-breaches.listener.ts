import { Injectable } from '@nestjs/common';
import { type IncidentEvent, IncidentListener } from 'countersign/limits';
import { AuditTrail, changesBetween, Decimal } from 'countersign/platform';

const LARGE = '1.5';

/** The bank reports each breach of half a limit or more to its regulator, so each gets an audit entry of its own. */
@Injectable()
export class LargeBreachesListener {
  constructor(private readonly audit: AuditTrail) {}

  @IncidentListener('large-breaches')
  record(events: readonly IncidentEvent[]): void {
    for (const { incident, previous, limit } of events) {
      if (!isLarge(incident) || (previous?.isOpen && isLarge(previous))) continue;
      const { id, location, value, limitValue } = incident;
      this.audit.record({
        objectType: 'incident',
        objectId: id,
        action: 'REPORTABLE',
        user: 'system',
        changes: changesBetween(undefined, { limit: limit.name, location, value, limitValue }),
      });
    }
  }
}

function isLarge({ utilization }: IncidentEvent['incident']): boolean {
  return new Decimal(utilization ?? 0).gte(LARGE);
}
