import { NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '../api/client';
import { submitOrders, useOrderSubmission } from '../extractions/order-submission';
import { FormDialog } from '../parts/form-dialog';
import { Details } from '../parts/screen';
import { dateLevelOf, measureTitle } from '../cubes/cube-levels';
import { ScopeLabel } from '../scopes/scope-label';
import { type Selection, VIEWS } from './explore-choices';
import { placeOf } from './pivot-orders';

const OUTPUTS: Readonly<Record<string, object>> = {
  CSV: { '@type': 'fileOutput', compressionType: 'NONE', format: '0.################' },
  Excel: { '@type': 'xlsxOutput' },
  Parquet: { '@type': 'parquetOutput' },
};

/** Orders a file with a row for each place on the pivot's lowest level. */
export function ExtractDialog({
  cube,
  selection,
  onClose,
}: {
  cube: Schemas['CubeAnswer'];
  selection: Selection;
  onClose: () => void;
}): ReactNode {
  const { facts, levels, measures } = selection;
  const [name, setName] = useState([cube.name, facts.view, facts.asOfDate].filter(Boolean).join(' '));
  const [format, setFormat] = useState('CSV');
  const dateLevel = dateLevelOf(cube);
  const submit = useOrderSubmission(() => {
    const columns = [
      ...[...new Set(dateLevel ? [dateLevel, ...levels] : levels)].map((levelName) => ({
        '@type': 'level',
        levelName,
      })),
      ...measures.map((measure) => ({ '@type': 'measure', name: measure })),
    ];
    const query = {
      '@type': 'GetAggregatesQuery',
      ...placeOf(cube.server, cube.name, dateLevel, facts, levels),
      measureSelections: measures,
    };
    const filenameRoot = name.trim().replace(/[^\p{L}\p{N}-]+/gu, '_');
    return submitOrders({ name, queries: [query], output: { ...OUTPUTS[format], filenameRoot, columns } });
  });
  return (
    <FormDialog
      title="Extract these figures"
      submitLabel="Extract"
      size={560}
      change={submit}
      onSubmit={submit.mutate}
      onClose={onClose}
    >
      <Details
        entries={{
          View: VIEWS.find(({ value }) => value === facts.view)?.label,
          Branch: facts.branch,
          Date: facts.asOfDate,
          Filter: facts.scope && <ScopeLabel scope={facts.scope} />,
          'A row for each': levels.join(', '),
          Measures: measures.map(measureTitle).join(', '),
        }}
      />
      <SimpleGrid cols={2} spacing="sm">
        <TextInput
          label="Name"
          required
          data-autofocus
          maxLength={100}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <NativeSelect
          label="Format"
          data={Object.keys(OUTPUTS)}
          value={format}
          onChange={({ target }) => setFormat(target.value)}
        />
      </SimpleGrid>
    </FormDialog>
  );
}
