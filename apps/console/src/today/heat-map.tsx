import { Anchor, Button, Text } from '@mantine/core';
import { Decimal } from 'decimal.js';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { countOf, formatCount, formatShare } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { Panel } from '../parts/screen';
import { EmptyState, Loaded, ProblemAlert } from '../parts/states';
import { lookOf } from '../parts/status-badge';
import { wordsOf } from '../parts/words';
import { readScope, scopeInWords, termInWords } from '../scopes/scope-text';
import { useOpenPlace } from '../status/place-drawer';
import { type Counts, type Result, RESULT_STATUSES, totalOf } from '../status/results';
import classes from './heat-map.module.css';

type Row = Schemas['SummaryRow'];

const ROWS_AT_ONCE = 8;
const CELLS = 7;

/** A row for each structure and a cell for each of its worst places, so that it reads alike for any number of limits. */
export function HeatMap(): ReactNode {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const summary = useGet('/api/v1/limit-results/summary', { query: { by: ['structure'], pageSize: 10_000 } });
  return (
    <Panel title="Utilization" aside={<Text c="dimmed">The worst places of each structure</Text>}>
      <Loaded query={summary}>
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState
              title="No results for this date"
              action={
                <Anchor component={Link} to="/inventory">
                  Open the inventory
                </Anchor>
              }
            >
              They appear once there are limits, and facts to judge.
            </EmptyState>
          ) : (
            <div className={classes.map} style={{ '--cells': CELLS } as CSSProperties}>
              {items
                .toSorted(worstFirst)
                .slice(0, shown)
                .map((row) => (
                  <StructureRow key={row.structureId} row={row} />
                ))}
              {items.length > shown && (
                <Button variant="subtle" onClick={() => setShown(shown + ROWS_AT_ONCE)}>
                  Show more: {countOf(items.length - shown, 'structure')} left
                  {alarmsOf(
                    items
                      .toSorted(worstFirst)
                      .slice(shown)
                      .map(({ counts }) => counts),
                  )}
                </Button>
              )}
            </div>
          )
        }
      </Loaded>
    </Panel>
  );
}

/** Such as ", 12 in breach", so that what has no cell is still counted. */
function alarmsOf(all: readonly Counts[]): string {
  const breached = all.reduce((sum, counts) => sum + counts.BREACH, 0);
  const unjudged = all.reduce((sum, counts) => sum + counts.ERROR + counts.NO_DATA, 0);
  const incomplete = all.reduce((sum, counts) => sum + (counts.INCOMPLETE ?? 0), 0);
  return (
    (breached > 0 ? `, ${formatCount(breached)} in breach` : '') +
    (incomplete > 0 ? `, ${formatCount(incomplete)} incomplete` : '') +
    (unjudged > 0 ? `, ${formatCount(unjudged)} not judged` : '')
  );
}

function worstFirst(one: Row, other: Row): number {
  const rankOf = ({ counts }: Row): number =>
    RESULT_STATUSES.findIndex((status) => (counts[status] ?? 0) > 0);
  return (
    rankOf(one) - rankOf(other) ||
    new Decimal(other.peakUtilization ?? 0).comparedTo(one.peakUtilization ?? 0)
  );
}

function StructureRow({ row: { structureId = '', structureName, counts } }: { row: Row }): ReactNode {
  const results = useGet('/api/v1/limit-results', {
    query: { structureId: [structureId], sort: 'severity', pageSize: CELLS },
  });
  return (
    <div className={classes.row} role="group" aria-label={structureName} aria-busy={results.isPending}>
      <Link
        className={classes.name}
        to={`/status?structureId=${encodeURIComponent(structureId)}`}
        title={structureName}
      >
        <b>{structureName}</b>{' '}
        <span>
          {countOf(totalOf(counts), 'place')}
          {alarmsOf([counts])}
        </span>
      </Link>
      {results.error ? (
        <div className={classes.problem}>
          <ProblemAlert error={results.error} />
        </div>
      ) : (
        results.data?.items.map((result) => <Cell key={result.location} result={result} />)
      )}
    </div>
  );
}

function Cell({ result }: { result: Result }): ReactNode {
  const { status, utilization, location, provisionalStatus } = result;
  const openPlace = useOpenPlace();
  const { tone, Icon } = lookOf(status);
  const finest = readScope(location)?.map(termInWords).reverse().join(' · ') ?? location;
  const figure = utilization === null ? wordsOf(status) : formatShare(utilization, 0);
  const label = `${scopeInWords(location)}: ${figure}${utilization === null ? '' : `, ${wordsOf(status)}`}`;
  return (
    <button
      type="button"
      className={classes.cell}
      data-tone={tone}
      style={{ '--share': utilization ?? 0 } as CSSProperties}
      title={provisionalStatus ? `${label} (${wordsOf(provisionalStatus).toLowerCase()} so far)` : label}
      onClick={() => openPlace(result)}
    >
      <span>{finest}</span>
      <b className="figure">
        {figure}
        {status !== 'PASS' && <Icon size={13} strokeWidth={2.5} role="img" aria-label={wordsOf(status)} />}
      </b>
    </button>
  );
}
