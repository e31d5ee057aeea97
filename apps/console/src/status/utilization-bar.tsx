import type { ReactNode } from 'react';
import { shareOrDash } from '../amounts/format-amount';
import { lookOf } from '../parts/status-badge';
import classes from './status.module.css';

/** The tick stands at the limit, and the bar may run a quarter past it. */
export function UtilizationBar({ share, status }: { share: string | null; status: string }): ReactNode {
  return (
    <span className={classes.utilization} data-tone={lookOf(status).tone}>
      <span className={classes.track} aria-hidden>
        <span style={{ width: `clamp(0%, ${share ?? 0} * 80%, 100%)` }} />
      </span>
      <span className="figure">{shareOrDash(share)}</span>
    </span>
  );
}
