import { Button, Group, Input, MultiSelect, NativeSelect, TextInput } from '@mantine/core';
import { Download, ListFilter } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '../api/client';
import { useMayExtract } from '../extractions/order-submission';
import { FormDialog } from '../parts/form-dialog';
import { Panel } from '../parts/screen';
import { EmptyState, Loaded } from '../parts/states';
import { useUrlFilters } from '../parts/url-filters';
import { useUrlList } from '../parts/url-list';
import { dateLevelOf, hierarchiesOf, levelsOf, measuresOf, measureTitle } from '../cubes/cube-levels';
import { useLatestDate } from '../pivot/pivot-query';
import { ScopeFilter } from '../scopes/scope-filter';
import { ScopeLabel } from '../scopes/scope-label';
import type { CubeName } from '../scopes/member-search';
import { useBranches, VIEWS } from './explore-choices';
import { ExtractDialog } from './extract-dialog';
import { PivotResult } from './pivot-result';

const FIRST_MEASURES = 6;

/** Every choice is kept in the address, so a pivot can be bookmarked and sent. */
export function PivotExplorer({
  cube,
  picker,
}: {
  cube: Schemas['CubeAnswer'];
  picker: ReactNode;
}): ReactNode {
  const name = { server: cube.server, cube: cube.name };
  const [{ date, view: asked, branch, across, scope }, setFilters] = useUrlFilters(
    'date',
    'view',
    'branch',
    'across',
    'scope',
  );
  const [rows, setRows] = useUrlList('by', hierarchiesOf(cube)[0] ?? []);
  const [measures, setMeasures] = useUrlList('measure', measuresOf(cube).slice(0, FIRST_MEASURES));
  const [dialog, setDialog] = useState<'filter' | 'extract'>();
  const mayExtract = useMayExtract();
  const branches = useBranches(cube.server)?.map((each) => each.name) ?? [];
  const latest = useLatestDate(name);
  const dateLevel = dateLevelOf(cube);
  const isByDate = across !== undefined && across === dateLevel;
  const view = VIEWS.find(({ value }) => value === asked)?.value ?? 'live';
  // Every row names its date, so that a load cannot put two days in one table.
  const facts = { asOfDate: isByDate ? undefined : (date ?? latest.data ?? undefined), view, branch, scope };
  const levels = levelsOf(cube);
  const selection = { cube: name, facts, levels: rows.filter((level) => level !== across), measures };
  const close = (): void => setDialog(undefined);

  return (
    <>
      <Panel padded>
        <Group gap="xs" align="flex-end">
          {picker}
          {dateLevel && (
            <TextInput
              label="Date"
              type="date"
              disabled={isByDate}
              value={facts.asOfDate ?? ''}
              onChange={({ target }) => setFilters({ date: target.value })}
            />
          )}
          <NativeSelect
            label="View"
            data={VIEWS}
            value={view}
            onChange={({ target }) => setFilters({ view: target.value })}
          />
          {(branch !== undefined || branches.length > 0) && (
            <NativeSelect
              label="What-if branch"
              data={[{ value: '', label: 'None' }, ...new Set([...branches, ...(branch ? [branch] : [])])]}
              value={branch ?? ''}
              onChange={({ target }) => setFilters({ branch: target.value })}
            />
          )}
          <Input.Wrapper label="Filter" labelElement="div" size="xs">
            <Button
              display="block"
              maw={420}
              variant="default"
              fw={400}
              leftSection={<ListFilter size={14} />}
              onClick={() => setDialog('filter')}
            >
              <span>{scope ? <ScopeLabel scope={scope} /> : 'All facts'}</span>
            </Button>
          </Input.Wrapper>
          {mayExtract && (
            <Button
              ml="auto"
              variant="default"
              disabled={measures.length === 0}
              leftSection={<Download size={14} />}
              onClick={() => setDialog('extract')}
            >
              Extract
            </Button>
          )}
        </Group>
        <Group gap="xs" align="flex-start">
          <MultiSelect
            label="Rows"
            flex={2}
            miw={240}
            searchable
            data={[...new Set([...levels, ...rows])].filter((level) => level !== across)}
            value={selection.levels}
            onChange={setRows}
          />
          <NativeSelect
            label="Columns"
            w={160}
            data={[{ value: '', label: 'None' }, ...levels, ...(dateLevel ? [dateLevel] : [])]}
            value={across ?? ''}
            onChange={({ target }) => setFilters({ across: target.value })}
          />
          <MultiSelect
            label="Measures"
            flex={3}
            miw={240}
            searchable
            data={[...new Set([...measuresOf(cube), ...measures])].map((value) => ({
              value,
              label: measureTitle(value),
            }))}
            value={measures}
            onChange={setMeasures}
          />
        </Group>
      </Panel>
      <Panel>
        {measures.length === 0 ? (
          <EmptyState title="Choose a measure" />
        ) : (
          <Loaded query={latest}>
            {() => <PivotResult cube={cube} selection={selection} across={across} />}
          </Loaded>
        )}
      </Panel>
      {dialog === 'filter' && (
        <FilterDialog
          cube={name}
          levels={levels}
          scope={scope ?? ''}
          onChange={(text) => setFilters({ scope: text })}
          onClose={close}
        />
      )}
      {dialog === 'extract' && (
        <ExtractDialog
          cube={cube}
          selection={{ ...selection, levels: across ? [...selection.levels, across] : selection.levels }}
          onClose={close}
        />
      )}
    </>
  );
}

function FilterDialog(props: {
  cube: CubeName;
  levels: string[];
  scope: string;
  onChange: (scope: string) => void;
  onClose: () => void;
}): ReactNode {
  const [scope, setScope] = useState(props.scope);
  const apply = (): void => {
    props.onChange(scope);
    props.onClose();
  };
  return (
    <FormDialog
      title="Filter"
      submitLabel="Apply"
      size={620}
      change={{ isPending: false, error: null }}
      onSubmit={apply}
      onClose={props.onClose}
    >
      <ScopeFilter cube={props.cube} levels={props.levels} value={scope} onChange={setScope} />
    </FormDialog>
  );
}
