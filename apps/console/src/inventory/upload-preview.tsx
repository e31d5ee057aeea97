import { Text } from '@mantine/core';
import { OctagonAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf, formatCount } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { type Fault, faultText } from '../api/problem';
import { FirstFew } from '../parts/first-few';
import { Panel } from '../parts/screen';
import { Notice } from '../parts/states';
import table from '../parts/table.module.css';
import { UploadChanges } from './upload-changes';
import classes from './upload.module.css';

type Preview = Schemas['ImportPreview'];

/** The file's own cells, with each fault written in the cell that it is about. */
export function UploadPreview({ preview }: { preview: Preview }): ReactNode {
  const { outcome, faults, changes, header, rows, rowCount } = preview;
  const lines = new Set([header, ...rows].map(({ line }) => line));
  const ofWholeFile = faults.filter(({ line }) => !line);
  const unseen = faults.filter(({ line }) => line && !lines.has(line)).length;
  const width = Math.max(...[header, ...rows].map(({ cells }) => cells.length));
  const columns = Array.from({ length: width }, (_, index) => index + 1);
  const faultsAt = (line: number, column?: number): Fault[] =>
    faults.filter(
      (fault) =>
        fault.line === line && (columns.includes(fault.column ?? 0) ? fault.column : undefined) === column,
    );
  const rowOf = ({ line, cells }: Preview['header'], Cell: 'th' | 'td'): ReactNode => (
    <tr key={line}>
      <FileCell Cell={Cell} text={Cell === 'th' ? 'Line' : String(line)} faults={faultsAt(line)} />
      {columns.map((column) => (
        <FileCell key={column} Cell={Cell} text={cells[column - 1] ?? ''} faults={faultsAt(line, column)} />
      ))}
    </tr>
  );

  return (
    <>
      {outcome ? (
        <Notice status={outcome.skipped > 0 ? 'WARNING' : 'PASS'}>
          <b>Ready to import:</b> {formatCount(outcome.created)} new, {formatCount(outcome.updated)} changed,{' '}
          {formatCount(outcome.unchanged)} unchanged
          {outcome.skipped > 0 && `, and ${formatCount(outcome.skipped)} left out for their faults`}.
        </Notice>
      ) : (
        <Notice status="FAILED">
          <b>{countOf(faults.length, 'fault')}.</b> Correct the file, and choose it again.
        </Notice>
      )}
      {ofWholeFile.map((fault, index) => (
        <Notice key={index} status="FAILED">
          {faultText(fault)}
        </Notice>
      ))}
      {outcome && outcome.warnings.length > 0 && (
        <Notice status="WARNING">
          <FirstFew items={outcome.warnings} step={5}>
            {(shown) => shown.map((warning, index) => <div key={index}>{warning}</div>)}
          </FirstFew>
        </Notice>
      )}
      {outcome && <UploadChanges changes={changes} updated={outcome.updated} />}
      <Panel>
        <div className={table.scroller} style={{ maxHeight: '42vh' }} tabIndex={0}>
          <table className={`${table.table} ${classes.preview}`} aria-label="Preview">
            <thead>{rowOf(header, 'th')}</thead>
            <tbody>{rows.map((row) => rowOf(row, 'td'))}</tbody>
          </table>
        </div>
      </Panel>
      {rows.length < rowCount && (
        <Text c="dimmed">
          These are {formatCount(rows.length)} of {countOf(rowCount, 'row')}.
          {unseen > 0 && ` ${countOf(unseen, 'further fault')} will show once these are corrected.`}
        </Text>
      )}
    </>
  );
}

function FileCell({
  Cell,
  text,
  faults,
}: {
  Cell: 'th' | 'td';
  text: string;
  faults: readonly Fault[];
}): ReactNode {
  return (
    <Cell data-tone={faults.length > 0 ? 'bad' : undefined}>
      {text}
      {faults.map((fault, index) => (
        <div key={index} className={classes.fault}>
          <OctagonAlert size={13} role="img" aria-label="Fault" />
          {faultText(fault)}
        </div>
      ))}
    </Cell>
  );
}
