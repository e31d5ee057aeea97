import { Anchor, Button, Group, Progress, Stack, Text } from '@mantine/core';
import { Download, FileJson, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { countOf, formatCount, numberFormat } from '../amounts/format-amount';
import { answer, api, type Schemas } from '../api/client';
import { useChange } from '../api/queries';
import { CountFilter } from '../parts/count-filter';
import { Digest } from '../parts/digest';
import { FirstFew } from '../parts/first-few';
import { PagedTable } from '../parts/paged-table';
import { Panel, Screen } from '../parts/screen';
import { EmptyState, ProblemAlert } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { useUrlFilters } from '../parts/url-filters';
import { formatTime } from '../parts/words';
import { useMay } from '../session/session';
import { OrderDialog, TemplateDialog } from './order-dialogs';

type Extraction = Schemas['ExtractionTask'];

const OWNERS = [{ label: 'Mine' }, { value: 'everyone', label: "Everyone's" }];
const POLL_MS = { busy: 700, idle: 15_000 };

export default function ExtractionsScreen(): ReactNode {
  const [{ owner }, setFilters] = useUrlFilters('owner');
  const [dialog, setDialog] = useState<'template' | 'order'>();
  const [isBusy, setBusy] = useState(false);
  const mayAdminister = useMay('administer');
  const everyone = mayAdminister && owner === 'everyone';
  const cancel = useChange((id: string) =>
    api.POST('/connectors/rest/dee/v1/cancelTask/{id}', { params: { path: { id } } }),
  );
  const close = (): void => setDialog(undefined);
  const actions = (
    <>
      <Button variant="default" leftSection={<FileJson size={14} />} onClick={() => setDialog('order')}>
        Submit an order
      </Button>
      <Button leftSection={<Plus size={14} />} onClick={() => setDialog('template')}>
        Run a template
      </Button>
    </>
  );

  return (
    <Screen title="Extractions" actions={actions}>
      {mayAdminister && (
        <CountFilter
          label="Whose extractions"
          choices={OWNERS}
          value={owner}
          onChange={(value) => setFilters({ owner: value })}
        />
      )}
      <ProblemAlert error={cancel.error} />
      <Panel>
        <PagedTable<Extraction>
          label="Extractions"
          queryKey={['extractions', everyone]}
          load={async (page, signal) => {
            const list = await answer(
              api.GET('/api/v1/extractions', { params: { query: { everyone, ...page } }, signal }),
            );
            setBusy(list.items.some(isUnderWay));
            return list;
          }}
          refetchInterval={isBusy ? POLL_MS.busy : POLL_MS.idle}
          rowKey={({ taskId }) => taskId}
          empty={
            <EmptyState title="No extractions yet">
              Run a template, submit an order, or build a pivot in{' '}
              <Anchor component={Link} to="/explore" underline="always">
                Explore
              </Anchor>{' '}
              and extract it.
            </EmptyState>
          }
          columns={[
            { title: 'Extraction', cell: ({ name }) => <Text fw={540}>{name}</Text> },
            { title: 'Status', cell: (extraction) => <Status extraction={extraction} /> },
            { title: 'By', cell: (extraction) => extraction.owner },
            {
              title: 'Submitted',
              cell: ({ submittedAt }) => <span className="figure">{formatTime(submittedAt)}</span>,
            },
            { title: 'Rows', numeric: true, cell: rowsInWords },
            {
              title: 'Files',
              width: '40%',
              cell: (extraction) =>
                isUnderWay(extraction) ? (
                  <UnderWay extraction={extraction} onCancel={() => cancel.mutate(extraction.taskId)} />
                ) : (
                  <Files extraction={extraction} />
                ),
            },
          ]}
        />
      </Panel>
      {dialog === 'template' && <TemplateDialog onClose={close} />}
      {dialog === 'order' && <OrderDialog onClose={close} />}
    </Screen>
  );
}

function isUnderWay({ status }: Extraction): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
}

function rowsInWords({ rows, totalRows, status }: Extraction): string {
  return status === 'RUNNING' && totalRows !== null
    ? `${formatCount(rows)} of ${formatCount(totalRows)}`
    : formatCount(rows);
}

function Status({ extraction }: { extraction: Extraction }): ReactNode {
  return (
    <Group gap={4}>
      <StatusBadge status={extraction.status} />
      {extraction.truncated && <StatusBadge status="WARNING" label="Rows left out" />}
      {!!extraction.unsignedFacts && (
        <StatusBadge status="WARNING" label={countOf(extraction.unsignedFacts, 'unsigned fact')} />
      )}
    </Group>
  );
}

function UnderWay({ extraction, onCancel }: { extraction: Extraction; onCancel: () => void }): ReactNode {
  const { rows, totalRows, name } = extraction;
  return (
    <Group gap="sm" wrap="nowrap">
      {totalRows ? (
        <Progress flex={1} size={6} value={(100 * rows) / totalRows} aria-label={`Progress of ${name}`} />
      ) : (
        <Text c="dimmed" flex={1}>
          None yet
        </Text>
      )}
      <Button variant="default" size="compact-xs" aria-label={`Cancel ${name}`} onClick={onCancel}>
        Cancel
      </Button>
    </Group>
  );
}

function Files({ extraction: { files, error, status } }: { extraction: Extraction }): ReactNode {
  return (
    <Stack gap={0} align="flex-start">
      {error && <Text c="var(--bad)">{error}</Text>}
      {!error && files.length === 0 && '–'}
      <FirstFew items={files} step={5}>
        {(shown) =>
          shown.map(({ name, url, bytes, sha256 }) => (
            <Group key={name} gap="xs" w="100%" wrap="nowrap">
              <Anchor href={url} download mr="auto" style={{ overflowWrap: 'anywhere' }}>
                <Download size={12} aria-hidden /> {name}
              </Anchor>
              {status === 'FAILED' && <StatusBadge status="WARNING" label="Incomplete" />}
              <Text span c="dimmed" className="figure">
                {sizeInWords(bytes)}
              </Text>
              <Digest value={sha256} label={`the SHA-256 of ${name}`} short />
            </Group>
          ))
        }
      </FirstFew>
    </Stack>
  );
}

function sizeInWords(bytes: number): string {
  const [unit, size] = bytes < 1e6 ? ['kilobyte', 1e3] : bytes < 1e9 ? ['megabyte', 1e6] : ['gigabyte', 1e9];
  return numberFormat({ style: 'unit', unit, maximumFractionDigits: 1, roundingMode: 'ceil' }).format(
    bytes / size,
  );
}
