import { Checkbox } from '@mantine/core';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import classes from './table.module.css';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => ReactNode;
  /** Figures stand to the right. */
  readonly numeric?: boolean;
  readonly width?: number | string;
  /** The API's name for sorting by it, and the order of a first click. */
  readonly sort?: readonly [name: string, first: 'asc' | 'desc'];
}

export interface Sorting {
  readonly sort: string;
  readonly order: 'asc' | 'desc';
}

export interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rowKey: (row: Row) => string;
  /** Makes the first cell a button, and the whole row clickable. */
  readonly onOpen?: (row: Row) => void;
  readonly sorting?: Sorting & { readonly onChange: (sorting: Sorting) => void };
  readonly selection?: { readonly keys: readonly string[]; readonly onChange: (keys: string[]) => void };
  /** Beyond this height it scrolls under its heading. */
  readonly maxHeight?: number | string;
}

export function DataTable<Row>(props: TableProps<Row> & { rows: readonly Row[] }): ReactNode {
  const { columns, rows, rowKey, onOpen, selection } = props;
  const selected = new Set(selection?.keys);
  const chosen = rows.filter((row) => selected.has(rowKey(row))).length;
  const toggle = (key: string): void =>
    selection?.onChange(
      selected.has(key) ? selection.keys.filter((other) => other !== key) : [...selection.keys, key],
    );
  const openRow = (event: MouseEvent, row: Row): void => {
    const isOwnControl = (event.target as Element).closest('a, button, input, [data-select]');
    if (!isOwnControl && !getSelection()?.toString()) onOpen?.(row);
  };

  return (
    <div
      className={classes.scroller}
      style={{ maxHeight: props.maxHeight }}
      tabIndex={onOpen ? undefined : 0}
    >
      <table className={classes.table} aria-label={props.label}>
        <thead>
          <tr>
            {selection && (
              <th data-select>
                <Checkbox
                  aria-label="Select all on this page"
                  checked={chosen > 0 && chosen === rows.length}
                  indeterminate={chosen > 0 && chosen < rows.length}
                  onChange={() => selection.onChange(chosen === rows.length ? [] : rows.map(rowKey))}
                />
              </th>
            )}
            {columns.map((column) => (
              <Heading key={column.title} column={column} sorting={props.sorting} />
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus}>
          {rows.map((row, position) => (
            <tr
              key={rowKey(row)}
              data-opens={onOpen && ''}
              data-selected={selected.has(rowKey(row)) || undefined}
              onClick={(event) => openRow(event, row)}
            >
              {selection && (
                <td data-select>
                  <Checkbox
                    aria-label={`Select row ${position + 1}`}
                    checked={selected.has(rowKey(row))}
                    onChange={() => toggle(rowKey(row))}
                  />
                </td>
              )}
              {columns.map(({ title, cell, numeric }, index) => (
                <td key={title} data-numeric={numeric || undefined}>
                  {index === 0 && onOpen ? (
                    <button type="button" className={classes.opener} onClick={() => onOpen(row)}>
                      {cell(row)}
                    </button>
                  ) : (
                    cell(row)
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Heading<Row>({
  column,
  sorting,
}: {
  column: Column<Row>;
  sorting: TableProps<Row>['sorting'];
}): ReactNode {
  const { title, numeric, width, sort } = column;
  const order = sort && sorting?.sort === sort[0] ? sorting.order : undefined;
  const Arrow = order === 'asc' ? ArrowUp : ArrowDown;
  return (
    <th
      scope="col"
      data-numeric={numeric || undefined}
      style={{ width }}
      aria-sort={order && (order === 'asc' ? 'ascending' : 'descending')}
    >
      {sort && sorting ? (
        <button
          type="button"
          className={classes.sorter}
          onClick={() => sorting.onChange({ sort: sort[0], order: order ? OPPOSITE[order] : sort[1] })}
        >
          {title}
          {order && <Arrow size={12} aria-hidden />}
        </button>
      ) : (
        title
      )}
    </th>
  );
}

const OPPOSITE = { asc: 'desc', desc: 'asc' } as const;

/** The arrow keys move to the same control of the row above or below. */
export function moveFocus(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  const cell = (event.target as Element).closest<HTMLTableCellElement>('td, th');
  const row =
    cell?.parentElement?.[event.key === 'ArrowDown' ? 'nextElementSibling' : 'previousElementSibling'];
  const control = cell && row?.children[cell.cellIndex]?.querySelector<HTMLElement>('button, input, a');
  if (!control) return;
  event.preventDefault();
  control.focus();
}
