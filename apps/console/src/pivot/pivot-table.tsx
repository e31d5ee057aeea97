import { Anchor, Text } from '@mantine/core';
import { ArrowDown, ArrowUp, ChevronDown, ChevronRight } from 'lucide-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { formatCount } from '../amounts/format-amount';
import { moveFocus } from '../parts/data-table';
import { ProblemAlert } from '../parts/states';
import table from '../parts/table.module.css';
import { FigureText } from './figure-text';
import { type PivotSource, usePivotRows } from './pivot-query';
import { type Figure, type Members, type PivotRow, sortedBy } from './pivot-rows';
import classes from './pivot.module.css';

const ROWS_AT_ONCE = 100;

export interface PivotColumn {
  readonly key: string;
  readonly title: string;
  /** Stands above the titles of neighbours that share it. */
  readonly group?: string;
  readonly figure: (row: PivotRow) => Figure;
  readonly places: number;
  /** A change, which shows its sign and stands out. */
  readonly isChange?: boolean;
  /** Makes each figure a button. */
  readonly action?: { readonly label: string; readonly run: (members: Members) => void };
}

interface PivotTableProps {
  readonly label: string;
  readonly source: PivotSource;
  readonly levels: readonly string[];
  readonly columns: readonly PivotColumn[];
  readonly total: PivotRow;
  readonly maxHeight?: string;
}

interface Sort {
  readonly column: string;
  readonly order: 'asc' | 'desc';
}

type Pivot = PivotTableProps & { readonly sort: Sort | undefined };

/** Each row opens into the next level, which is read only then. */
export function PivotTable(props: PivotTableProps): ReactNode {
  const { columns, levels } = props;
  const [sort, setSort] = useState<Sort>();
  const groups = groupsOf(columns);
  return (
    <div className={table.scroller} style={{ maxHeight: props.maxHeight }}>
      <table className={`${table.table} ${classes.pivot}`} aria-label={props.label}>
        <thead>
          {groups.length > 0 && (
            <tr>
              <td />
              {groups.map(({ title, span }, index) => (
                <th key={index} scope="colgroup" colSpan={span} data-group>
                  {title}
                </th>
              ))}
            </tr>
          )}
          <tr>
            <th scope="col">{levels.join(' › ') || 'All facts'}</th>
            {columns.map((column) => (
              <Heading key={column.key} column={column} sort={sort} onSort={setSort} />
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus}>
          <Row
            key={JSON.stringify(levels)}
            pivot={{ ...props, sort }}
            row={props.total}
            members={{}}
            depth={0}
          />
        </tbody>
      </table>
    </div>
  );
}

function groupsOf(columns: readonly PivotColumn[]): { title: string; span: number }[] {
  const groups: { title: string; span: number }[] = [];
  for (const { group } of columns) {
    const last = groups.at(-1);
    if (last && last.title === group) last.span++;
    else if (group !== undefined) groups.push({ title: group, span: 1 });
  }
  return groups;
}

function Heading({
  column,
  sort,
  onSort,
}: {
  column: PivotColumn;
  sort: Sort | undefined;
  onSort: (sort?: Sort) => void;
}): ReactNode {
  const order = sort?.column === column.key ? sort.order : undefined;
  const Arrow = order === 'asc' ? ArrowUp : ArrowDown;
  const next = order === 'asc' ? undefined : ({ column: column.key, order: order ? 'asc' : 'desc' } as const);
  return (
    <th scope="col" data-numeric aria-sort={order && (order === 'asc' ? 'ascending' : 'descending')}>
      <button type="button" className={table.sorter} onClick={() => onSort(next)}>
        {column.title}
        {order && <Arrow size={12} aria-hidden />}
      </button>
    </th>
  );
}

interface Place {
  readonly pivot: Pivot;
  readonly members: Members;
  readonly depth: number;
}

function Row({ row, ...place }: Place & { row: PivotRow }): ReactNode {
  const { pivot, members, depth } = place;
  const [isOpen, setOpen] = useState(depth === 0);
  const level = pivot.levels[depth];
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <>
      <tr data-total={depth === 0 || undefined} data-open={(isOpen && level !== undefined) || undefined}>
        <th scope="row" style={indent(depth)}>
          {level === undefined || depth === 0 ? (
            <span data-leaf={(depth > 0 && pivot.levels.length > 1) || undefined}>{row.caption}</span>
          ) : (
            <button
              type="button"
              className={classes.twisty}
              aria-expanded={isOpen}
              onClick={() => setOpen(!isOpen)}
            >
              <Chevron size={14} aria-hidden />
              {row.caption}
            </button>
          )}
        </th>
        {pivot.columns.map((column) => (
          <Cell key={column.key} column={column} row={row} members={members} />
        ))}
      </tr>
      {isOpen && level !== undefined && <Children {...place} level={level} />}
    </>
  );
}

function Cell({ column, row, members }: { column: PivotColumn; row: PivotRow; members: Members }): ReactNode {
  const { action, places, isChange } = column;
  const figure = column.figure(row);
  const isEmpty = figure.value === null && !figure.error;
  const text = <FigureText figure={figure} places={places} signed={isChange} />;
  return (
    <td data-numeric data-empty={isEmpty || undefined} data-change={(isChange && !isEmpty) || undefined}>
      {action && !isEmpty ? (
        <button
          type="button"
          className={classes.figure}
          aria-description={action.label}
          onClick={() => action.run(members)}
        >
          {text}
        </button>
      ) : (
        text
      )}
    </td>
  );
}

function Children({ pivot, members, depth, level }: Place & { level: string }): ReactNode {
  const { data, error, refetch, isPending } = usePivotRows(pivot.source, members, level);
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const { sort, columns } = pivot;
  const sorting = columns.find((column) => column.key === sort?.column);
  const rows = sort && sorting ? sortedBy(data?.rows ?? [], sorting.figure, sort.order) : (data?.rows ?? []);
  const note = (content: ReactNode): ReactNode => (
    <tr aria-busy={isPending}>
      <td colSpan={columns.length + 1} data-note style={indent(depth + 1)}>
        {content}
      </td>
    </tr>
  );
  return (
    <>
      {error && note(<ProblemAlert error={error} onRetry={() => void refetch()} />)}
      {isPending && note(<Text c="dimmed">Loading…</Text>)}
      {rows.slice(0, shown).map((row) => (
        <Row
          key={row.member}
          pivot={pivot}
          row={row}
          members={{ ...members, [level]: row.member }}
          depth={depth + 1}
        />
      ))}
      {rows.length > shown &&
        note(
          <Anchor component="button" onClick={() => setShown(shown + ROWS_AT_ONCE)}>
            Show more ({formatCount(rows.length - shown)} left)
          </Anchor>,
        )}
    </>
  );
}

function indent(depth: number): CSSProperties {
  return { paddingLeft: 12 + 18 * Math.max(0, depth - 1) };
}
