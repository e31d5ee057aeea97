import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { countOf, formatCount } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { EmptyState, Loaded, Notice } from '../parts/states';
import { dateLevelOf, measureTitle } from '../cubes/cube-levels';
import { placesOf } from '../pivot/figure-text';
import { usePivotRows } from '../pivot/pivot-query';
import { figureOf, type Members, type Reading } from '../pivot/pivot-rows';
import { type PivotColumn, PivotTable } from '../pivot/pivot-table';
import { DrillThrough } from './drill-through';
import type { Selection } from './explore-choices';

const MOST_COLUMNS = 120;

export function PivotResult({
  cube,
  selection,
  across,
}: {
  cube: Schemas['CubeAnswer'];
  selection: Selection;
  across: string | undefined;
}): ReactNode {
  const { facts, measures, levels } = selection;
  const [cell, setCell] = useState<Members>();
  const dateLevel = dateLevelOf(cube);
  // Dates have no total: a position counts once on each of them.
  const hasTotal = across === undefined || across !== dateLevel;
  const readings: Reading[] = [
    ...(across ? [{ name: 'split', facts, across }] : []),
    ...(hasTotal ? [{ name: 'total', facts }] : []),
  ];
  const source = { cube: selection.cube, measures, readings };
  const totals = usePivotRows(source);
  const columnsOf = (caption?: string, member?: string): PivotColumn[] =>
    measures.map((measure) => ({
      ...(measures.length === 1 && caption !== undefined
        ? { group: measureTitle(measure), title: caption }
        : { group: caption, title: measureTitle(measure) }),
      key: JSON.stringify([measure, member]),
      places: placesOf(cube, measure),
      figure: (row) => figureOf(row, member === undefined ? 'total' : 'split', measure, member),
      action: {
        label: 'Show the facts',
        run: (members) =>
          setCell(across && member !== undefined ? { ...members, [across]: member } : members),
      },
    }));

  return (
    <>
      <Loaded query={totals}>
        {({ rows: [total], across: members, unsignedFacts }) => {
          if (!total)
            return (
              <EmptyState title="No facts here">
                {facts.view === 'signed' ? 'Nothing is signed' : 'Nothing was loaded'} for this date, or the
                filter leaves nothing.
              </EmptyState>
            );
          const most = Math.max(1, Math.floor(MOST_COLUMNS / measures.length));
          const shown = hasTotal
            ? [...members].slice(0, most)
            : [...members].sort(([one], [other]) => other.localeCompare(one)).slice(0, most);
          const columns = [
            ...(hasTotal ? columnsOf(across && 'Total') : []),
            ...shown.flatMap(([member, caption]) => columnsOf(caption, member)),
          ];
          return (
            <>
              {unsignedFacts > 0 && (
                <Notice status="WARNING">
                  Nobody has signed {countOf(unsignedFacts, 'fact')} behind these figures. The view Signed
                  leaves them out.
                </Notice>
              )}
              {members.size > most && (
                <Notice status="WARNING">
                  The columns show {formatCount(most)} of {formatCount(members.size)} members. Filter them, or
                  put {across} in the rows.
                </Notice>
              )}
              <PivotTable
                label="Pivot"
                source={source}
                levels={levels}
                columns={columns}
                total={total}
                maxHeight="max(320px, 100dvh - 305px)"
              />
              <Text c="dimmed" size="xs" px="sm" py={6}>
                Press a figure to see the facts behind it.
              </Text>
            </>
          );
        }}
      </Loaded>
      {cell && (
        <DrillThrough cube={cube} facts={{ ...facts, members: cell }} onClose={() => setCell(undefined)} />
      )}
    </>
  );
}
