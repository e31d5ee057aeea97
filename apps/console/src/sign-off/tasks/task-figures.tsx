import { Group, MultiSelect, NativeSelect, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '../../api/client';
import { DataTable } from '../../parts/data-table';
import { Panel } from '../../parts/screen';
import { EmptyState, Loaded } from '../../parts/states';
import { useUrlFilters } from '../../parts/url-filters';
import { useUrlList } from '../../parts/url-list';
import { COUNT, hierarchiesOf, measuresOf, measureTitle } from '../../cubes/cube-levels';
import { FigureText, placesOf } from '../../pivot/figure-text';
import { type PivotSource, usePivotRows } from '../../pivot/pivot-query';
import {
  differenceOf,
  type Figure,
  figureOf,
  type Members,
  type PivotRow,
  type Reading,
} from '../../pivot/pivot-rows';
import { PivotTable } from '../../pivot/pivot-table';
import { fixedLevelsOf, scopeOfMembers } from '../../scopes/member-scope';
import { AdjustmentForm, useAdjustmentTypes } from '../adjustments/adjustment-form';

type Task = Schemas['TaskDetail'];
type Cube = Schemas['CubeAnswer'];

interface Side {
  readonly title: string;
  readonly figure: (row: PivotRow, measure: string) => Figure;
  readonly isChange?: boolean;
}

const read = (title: string): Side => ({ title, figure: (row, measure) => figureOf(row, title, measure) });
const [FROZEN, ADJUSTED, LIVE] = [read('Frozen'), read('Adjusted'), read('Live')];
const sinceFrozen = (title: string, side: Side): Side => ({
  title,
  isChange: true,
  figure: (row, measure) => differenceOf(side.figure(row, measure), FROZEN.figure(row, measure)),
});
const STARTED_SIDES = [
  FROZEN,
  sinceFrozen('Adjustment', ADJUSTED),
  ADJUSTED,
  LIVE,
  sinceFrozen('Drift', LIVE),
];

/** Every measure's total, and one measure by level: as frozen, as adjusted and as it is now. */
export function TaskFigures({ task, cube }: { task: Task; cube: Cube }): ReactNode {
  const measures = measuresOf(cube);
  const types = useAdjustmentTypes(task);
  const [filters, setFilters] = useUrlFilters('measure');
  const [levels, setLevels] = useUrlList('by', firstLevels(task, cube, types ?? []));
  const [adjusting, setAdjusting] = useState<string>();
  const measure = measures.find((name) => name === filters.measure) ?? measures[0] ?? COUNT;
  const source: PivotSource = { cube: task, measures, readings: readingsOf(task) };
  const totals = usePivotRows(source);
  const sides = task.freeze ? STARTED_SIDES : [LIVE];
  const mayAdjust = task.editable && types?.some((type) => type.measures.includes(measure));
  const adjust = { label: 'Adjust', run: (members: Members) => setAdjusting(scopeOfMembers(members)) };
  const choices = (
    <Group gap="xs">
      <NativeSelect
        aria-label="Measure"
        data={measures.map((value) => ({ value, label: measureTitle(value) }))}
        value={measure}
        onChange={({ target }) => setFilters({ measure: target.value })}
      />
      <MultiSelect
        aria-label="Levels"
        miw={240}
        data={[...new Set([...hierarchiesOf(cube).flat(), ...levels])]}
        value={levels}
        onChange={setLevels}
      />
    </Group>
  );

  return (
    <>
      <Loaded query={totals}>
        {({ rows: [total] }) =>
          !total ? (
            <Panel>
              <EmptyState title="No facts lie in this task's scope" />
            </Panel>
          ) : (
            <>
              <Panel
                title="Totals"
                aside={!task.freeze && <Text c="dimmed">Starting the task freezes these figures.</Text>}
              >
                <DataTable<string>
                  label="Totals"
                  rows={measures}
                  rowKey={(name) => name}
                  onOpen={(name) => setFilters({ measure: name })}
                  columns={[
                    { title: 'Measure', cell: measureTitle },
                    ...sides.map(({ title, figure, isChange }) => ({
                      title,
                      numeric: true,
                      width: 140,
                      cell: (name: string) => (
                        <Total
                          figure={figure(total, name)}
                          places={placesOf(cube, name)}
                          isChange={isChange}
                        />
                      ),
                    })),
                  ]}
                />
              </Panel>
              <Panel title={`${measureTitle(measure)} by level`} aside={choices}>
                <PivotTable
                  label="Figures"
                  source={{ ...source, measures: [measure] }}
                  levels={levels}
                  total={total}
                  maxHeight="70dvh"
                  columns={sides.map((side) => ({
                    ...side,
                    key: side.title,
                    figure: (row) => side.figure(row, measure),
                    places: placesOf(cube, measure),
                    action: side === ADJUSTED && mayAdjust ? adjust : undefined,
                  }))}
                />
                {mayAdjust && (
                  <Text c="dimmed" size="xs" px="sm" py={6}>
                    Press a figure under Adjusted to correct it.
                  </Text>
                )}
              </Panel>
            </>
          )
        }
      </Loaded>
      {adjusting !== undefined && (
        <AdjustmentForm
          task={task}
          location={adjusting}
          measure={measure}
          onClose={() => setAdjusting(undefined)}
        />
      )}
    </>
  );
}

function Total({
  figure,
  places,
  isChange,
}: {
  figure: Figure;
  places: number;
  isChange?: boolean;
}): ReactNode {
  const colour = figure.value === null ? 'dimmed' : isChange ? 'var(--busy)' : undefined;
  return (
    <Text span c={colour}>
      <FigureText figure={figure} places={places} signed={isChange} />
    </Text>
  );
}

function readingsOf({ id, asOfDate, scope, freeze }: Task): Reading[] {
  const live = { name: LIVE.title, facts: { asOfDate, scope } };
  if (!freeze) return [live];
  return [
    { name: ADJUSTED.title, facts: { asOfDate, task: id } },
    { name: FROZEN.title, facts: { asOfDate, task: id, members: { Source: 'Unadjusted' } } },
    live,
  ];
}

/** The levels below the task's own, and then those that an adjustment must name. */
function firstLevels(task: Task, cube: Cube, types: readonly Schemas['SupportedAdjustment'][]): string[] {
  const fixed = fixedLevelsOf(task.scope);
  const hierarchies = hierarchiesOf(cube);
  const isFixed = (level: string): boolean => fixed.includes(level);
  const own = hierarchies.find((levels) => levels.some(isFixed)) ?? hierarchies[0] ?? [];
  const asked = types.flatMap(({ filters }) => filters.map(({ level }) => level));
  const levels = [...own.slice(own.findLastIndex(isFixed) + 1), ...asked].filter((level) => !isFixed(level));
  return levels.length > 0 ? levels : (hierarchies.find((other) => other !== own) ?? []);
}
