import { Button, Text, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { countOf, formatCount } from '../amounts/format-amount';
import { api, type Schemas } from '../api/client';
import { useChange, useGet } from '../api/queries';
import { DataTable } from '../parts/data-table';
import { FormDialog } from '../parts/form-dialog';
import { Panel } from '../parts/screen';
import { EmptyState, Loaded, Notice } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { useUrlFilters } from '../parts/url-filters';
import { formatTime } from '../parts/words';
import { DataFrame } from './data-frame';

type Delivery = Schemas['DeliveryAnswer'];
type Day = Schemas['DayDeliveries'];

export function DeliveryList(): ReactNode {
  const [{ asOfDate }, setFilters] = useUrlFilters('asOfDate');
  const query = useGet('/api/v1/deliveries', { query: { asOfDate } });
  const date = (
    <TextInput
      type="date"
      aria-label="Date"
      value={asOfDate ?? query.data?.asOfDate ?? ''}
      onChange={({ target }) => setFilters({ asOfDate: target.value })}
    />
  );
  return (
    <DataFrame actions={date}>
      <Loaded query={query}>{(day) => <Deliveries day={day} />}</Loaded>
    </DataFrame>
  );
}

function Deliveries({ day }: { day: Day }): ReactNode {
  const [waiving, setWaiving] = useState<Delivery & Pick<Day, 'asOfDate'>>();
  const { asOfDate, items } = day;
  const waiverOf = (delivery: Delivery): ReactNode => {
    const { waiver, waivable, feed, store } = delivery;
    if (waiver) return `${waiver.reason} (${waiver.waivedBy}, ${formatTime(waiver.waivedAt)})`;
    return (
      waivable && (
        <Button
          variant="default"
          size="compact-xs"
          aria-label={`Waive ${feed} of ${store}`}
          onClick={() => setWaiving({ ...delivery, asOfDate })}
        >
          Waive
        </Button>
      )
    );
  };
  return (
    <>
      {items.length > 0 && <Completeness day={day} />}
      {day.closed && (
        <Notice status="RESTRICTED">
          {asOfDate} lies in a closed period, so nothing can be loaded or waived.
        </Notice>
      )}
      <Panel>
        {items.length === 0 ? (
          <EmptyState title={`No feed is expected on ${asOfDate}`}>
            The stores declare no feeds, their calendars close this day, or the date is older than the feeds.
          </EmptyState>
        ) : (
          <DataTable
            label="Deliveries"
            rows={items}
            rowKey={({ server, store, feed }) => JSON.stringify([server, store, feed])}
            columns={[
              { title: 'Feed', cell: ({ feed }) => <Text fw={540}>{feed}</Text> },
              { title: 'Store', cell: ({ server, store }) => `${store} on ${server}` },
              { title: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
              { title: 'Due', cell: ({ dueAt }) => dueAt && formatTime(dueAt) },
              { title: 'Loaded', cell: ({ loadedAt }) => loadedAt && formatTime(loadedAt) },
              { title: 'Rows', numeric: true, cell: ({ rows }) => (rows === null ? '–' : formatCount(rows)) },
              { title: 'Waiver', cell: waiverOf },
            ]}
          />
        )}
      </Panel>
      {waiving && <WaiveDialog {...waiving} onClose={() => setWaiving(undefined)} />}
    </>
  );
}

function Completeness({ day: { asOfDate, items, complete } }: { day: Day }): ReactNode {
  const count = (wanted: Delivery['status']): number =>
    items.filter(({ status }) => status === wanted).length;
  if (!complete) {
    return (
      <Notice status={count('LATE') > 0 ? 'LATE' : 'AWAITED'}>
        {asOfDate} is incomplete: it waits for {countOf(count('LATE') + count('AWAITED'), 'feed')}.
      </Notice>
    );
  }
  return count('WAIVED') > 0 ? (
    <Notice status="WAIVED">
      {asOfDate} goes on without {countOf(count('WAIVED'), 'waived feed')}.
    </Notice>
  ) : (
    <Notice status="ARRIVED">Every feed of {asOfDate} has arrived.</Notice>
  );
}

function WaiveDialog(props: Delivery & { asOfDate: string; onClose: () => void }): ReactNode {
  const { server, store, feed, asOfDate, onClose } = props;
  const [reason, setReason] = useState('');
  const waive = useChange(
    () =>
      api.POST('/api/v1/servers/{server}/stores/{store}/deliveries/{feed}/waive', {
        params: { path: { server, store, feed } },
        body: { asOfDate, reason },
      }),
    { done: `${asOfDate} goes on without ${feed}.`, onSuccess: onClose },
  );
  return (
    <FormDialog
      title={`Waive ${feed} for ${asOfDate}?`}
      submitLabel="Waive"
      change={waive}
      onSubmit={waive.mutate}
      onClose={onClose}
    >
      <Text>
        Limits are then judged, and tasks signed, without this feed. Your name and reason show on them and in
        the evidence. A waiver cannot be withdrawn, but the feed can still deliver.
      </Text>
      <Textarea
        label="Reason"
        required
        data-autofocus
        rows={3}
        maxLength={1000}
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
    </FormDialog>
  );
}
