import type { ReactNode } from 'react';
import { formatCount } from '../amounts/format-amount';
import classes from './count-filter.module.css';
import { lookOf } from './status-badge';

export interface CountChoice {
  /** The choice without a value is the default. */
  readonly value?: string;
  readonly label: string;
  readonly count?: number;
  /** Lends its icon. */
  readonly status?: string;
}

/** One filter as a row of buttons, each with how many rows it keeps. */
export function CountFilter(props: {
  label: string;
  choices: readonly CountChoice[];
  value: string | undefined;
  onChange: (value: string | null) => void;
}): ReactNode {
  return (
    <div role="group" aria-label={props.label} className={classes.choices}>
      {props.choices.map(({ value, label, count, status }) => {
        const look = status === undefined ? undefined : lookOf(status);
        return (
          <button
            key={label}
            type="button"
            data-tone={look?.tone}
            aria-pressed={value === props.value}
            onClick={() => props.onChange(value ?? null)}
          >
            {look && <look.Icon size={12} strokeWidth={2.5} aria-hidden />}
            {label} {count !== undefined && <b className="figure">{formatCount(count)}</b>}
          </button>
        );
      })}
    </div>
  );
}
