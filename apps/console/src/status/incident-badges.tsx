import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { StatusBadge } from '../parts/status-badge';

export function IncidentBadges({ incident }: { incident: Schemas['IncidentAnswer'] }): ReactNode {
  const { status, flag, awaitsReview, escalatedAt, referenceChange } = incident;
  return (
    <Group gap={4} wrap="nowrap">
      <StatusBadge status={status} />
      {flag && <StatusBadge status={flag} />}
      {referenceChange && <StatusBadge status="WARNING" label="New reference data" />}
      {awaitsReview && status !== 'BREACHED' && <StatusBadge status="PENDING" label="Breach to review" />}
      {awaitsReview && escalatedAt && <StatusBadge status="ESCALATED" />}
    </Group>
  );
}
