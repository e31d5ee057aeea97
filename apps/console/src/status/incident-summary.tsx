import type { ReactNode } from 'react';
import { shareOrDash } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { DataTable } from '../parts/data-table';
import { Panel } from '../parts/screen';
import { UnreviewedRuns } from './breach-runs';
import { EXPOSURE, LIMIT, PLACE, STRUCTURE } from './result-columns';

/** The figures that a review is about. */
export function IncidentSummary({
  incidents,
}: {
  incidents: readonly Schemas['IncidentAnswer'][];
}): ReactNode {
  return (
    <Panel>
      <DataTable
        label="Incidents to decide on"
        rows={incidents}
        rowKey={({ id }) => id}
        maxHeight={300}
        columns={[
          PLACE,
          STRUCTURE,
          {
            title: 'Breaches to review',
            cell: (incident) => (incident.awaitsReview ? <UnreviewedRuns incident={incident} /> : '–'),
          },
          { ...EXPOSURE, title: 'Last exposure' },
          LIMIT,
          {
            title: 'Used',
            numeric: true,
            cell: ({ utilization }) => shareOrDash(utilization),
          },
        ]}
      />
    </Panel>
  );
}
