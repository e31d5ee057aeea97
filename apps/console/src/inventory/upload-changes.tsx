import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import { countOf, formatCount } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { DataTable } from '../parts/data-table';
import { FirstFew } from '../parts/first-few';
import { Panel } from '../parts/screen';
import { wordsOf } from '../parts/words';

type Change = Schemas['RowChange'];
type Line = Omit<Change, 'fields'> & Change['fields'][number];

const ENDINGS: Readonly<Record<string, string>> = { DELETE: 'Deleted', EXPIRE: 'Expired' };

/** What a file would do to what exists, old beside new. New rows are in the file's own cells below. */
export function UploadChanges({
  changes,
  updated,
}: {
  changes: readonly Change[];
  updated: number;
}): ReactNode {
  const edits = changes.filter(({ kind }) => kind !== 'CREATE');
  if (edits.length === 0) return null;
  const lines = edits.flatMap(({ fields, ...change }): Line[] => {
    const ending = ENDINGS[change.kind];
    if (ending) return [{ ...change, field: 'status', from: null, to: ending }];
    return fields.length > 0
      ? fields.map((field) => ({ ...change, ...field }))
      : [{ ...change, field: 'proposal', from: 'Waiting', to: 'Dropped or approved' }];
  });
  return (
    <Panel
      title="Changes"
      aside={edits.length < updated && `The first ${formatCount(edits.length)} of ${countOf(updated, 'row')}`}
    >
      <FirstFew items={lines}>
        {(shown) => (
          <DataTable
            label="Changes"
            rows={shown}
            rowKey={({ line, field }) => `${line} ${field}`}
            maxHeight={220}
            columns={[
              { title: 'Line', width: 60, cell: ({ line }) => line },
              { title: 'ID', cell: ({ id }) => id },
              { title: 'Term', cell: ({ field }) => wordsOf(field) },
              { title: 'Old', cell: ({ field, from }) => shownValue(field, from) },
              {
                title: 'New',
                cell: ({ field, to }) => (
                  <Text span c="var(--busy)" fw={620}>
                    {shownValue(field, to)}
                  </Text>
                ),
              },
            ]}
          />
        )}
      </FirstFew>
    </Panel>
  );
}

function shownValue(field: string, value: string | null): ReactNode {
  return field === 'limitValue' ? <Amount value={value} places="exact" /> : (value ?? '–');
}
