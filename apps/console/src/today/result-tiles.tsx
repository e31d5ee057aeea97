import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formatCount } from '../amounts/format-amount';
import { useGet } from '../api/queries';
import { Loaded } from '../parts/states';
import { lookOf } from '../parts/status-badge';
import { wordsOf } from '../parts/words';
import { statusesIn } from '../status/results';
import classes from './today.module.css';

/** A place that could not be judged gets as much room as a breach. */
export function ResultTiles(): ReactNode {
  const overview = useGet('/api/v1/limit-results/overview', { query: {} });
  return (
    <Loaded query={overview}>
      {({ counts }) => (
        <nav className={classes.tiles} aria-label="Results by status">
          {statusesIn([counts]).map((status) => {
            const { tone, Icon } = lookOf(status);
            const count = counts[status] ?? 0;
            return (
              <Link
                key={status}
                to={`/status?status=${status}`}
                data-tone={count > 0 ? tone : 'plain'}
                data-loud={(count > 0 && status !== 'PASS') || undefined}
              >
                <span>
                  <Icon size={14} strokeWidth={2.4} aria-hidden /> {wordsOf(status)}
                </span>{' '}
                <b className="figure">{formatCount(count)}</b>
              </Link>
            );
          })}
        </nav>
      )}
    </Loaded>
  );
}
