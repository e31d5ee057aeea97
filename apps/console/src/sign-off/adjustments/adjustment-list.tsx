import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../../amounts/amount';
import { countOf, formatAmount } from '../../amounts/format-amount';
import type { Schemas } from '../../api/client';
import { FirstFew } from '../../parts/first-few';
import { Notice } from '../../parts/states';
import { StatusBadge } from '../../parts/status-badge';
import { formatTime, textOf, wordsOf } from '../../parts/words';
import { ScopeLabel } from '../../scopes/scope-label';
import classes from './adjustments.module.css';

type Adjustment = Schemas['Adjustment'];

/** In the order in which they apply. */
export function AdjustmentList(props: {
  adjustments: readonly Adjustment[];
  actions?: (adjustment: Adjustment) => ReactNode;
}): ReactNode {
  return (
    <FirstFew items={props.adjustments} step={20}>
      {(adjustments) => (
        <ol className={classes.list}>
          {adjustments.map((adjustment) => (
            <li key={adjustment.id}>
              <AdjustmentSummary adjustment={adjustment} />
              {props.actions?.(adjustment)}
            </li>
          ))}
        </ol>
      )}
    </FirstFew>
  );
}

export function AdjustmentSummary({ adjustment }: { adjustment: Adjustment }): ReactNode {
  const { location, effects, reason, comment, validTo, age, leftOut, status } = adjustment;
  const isNewRow = adjustment.facts === 0 && adjustment.kind !== 'roll-over';
  return (
    <div className={classes.summary}>
      <Text fw={560}>{location ? <ScopeLabel scope={location} /> : 'The whole task'}</Text>
      <Group gap={6}>
        <Text span title={adjustment.type}>
          {inputsInWords(adjustment)}
        </Text>
        {validTo && <StatusBadge status="RECURRING" label={`Recurs until ${validTo}`} />}
        {adjustment.recursFrom && <StatusBadge status="RECURRING" label={`${countOf(age, 'day')} old`} />}
        {leftOut > 0 && <StatusBadge status="WARNING" label={`${countOf(leftOut, 'fact')} left out`} />}
        {isNewRow && <StatusBadge status="WARNING" label="New row" />}
        {status === 'AWAITING_SERVER' && <StatusBadge status={status} />}
      </Group>
      {effects.map(({ field, before, after }) => (
        <Text key={field} c="dimmed">
          {field}{' '}
          {after.includes(';') ? (
            <FieldAmount value={after} />
          ) : (
            <>
              <FieldAmount value={before} /> → <FieldAmount value={after} />
            </>
          )}
        </Text>
      ))}
      {adjustment.warnings.map((warning) => (
        <Notice key={warning} status="WARNING">
          {warning}
        </Notice>
      ))}
      <Text c="dimmed">
        “{reason}”{comment && ` ${comment}`}
      </Text>
      <Text c="dimmed" size="xs">
        {authorsOf(adjustment)}
      </Text>
    </div>
  );
}

/** A vector has an amount for each scenario, so it is counted and not shown. */
export function FieldAmount({ value, isChange }: { value: string; isChange?: boolean }): ReactNode {
  const amounts = value.split(';');
  const moved = amounts.filter((amount) => /[1-9]/.test(amount));
  if (isChange && moved.length === 0) return '–';
  if (amounts.length === 1) return <Amount value={value || null} signed={isChange} />;
  return `${isChange ? 'in ' : ''}${countOf((isChange ? moved : amounts).length, 'scenario')}`;
}

function inputsInWords({ kind, input: { value, ...others } }: Adjustment): string {
  const isAmount = typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value);
  const amount = isAmount
    ? formatAmount(value, { places: 'exact', signed: kind === 'add-on' })
    : textOf(value);
  const rest = Object.entries(others).map(
    ([name, given]) => `, ${wordsOf(name).toLowerCase()} ${textOf(given)}`,
  );
  return `${wordsOf(kind)}${value === undefined ? '' : ` ${amount}`}${rest.join('')}`;
}

function authorsOf({ createdBy, createdAt, changedBy, changedAt, status }: Adjustment): string {
  const made = `${createdBy}, ${formatTime(createdAt)}`;
  if (changedAt === createdAt) return made;
  return `${made} · ${status === 'DELETED' ? 'deleted' : 'changed'} by ${changedBy}, ${formatTime(changedAt)}`;
}
