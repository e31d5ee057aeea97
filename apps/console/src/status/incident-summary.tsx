import type { ReactNode } from 'react';
import { formatShare } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { DataTable } from '../parts/data-table';
import { Panel } from '../parts/screen';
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
        maxHeight={220}
        columns={[
          PLACE,
          STRUCTURE,
          EXPOSURE,
          LIMIT,
          {
            title: 'Used',
            numeric: true,
            cell: ({ utilization }) => (utilization === null ? '–' : formatShare(utilization)),
          },
        ]}
      />
    </Panel>
  );
}
