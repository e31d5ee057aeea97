import { Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CartesianGrid, Legend, Line, LineChart, Tooltip, XAxis, YAxis } from 'recharts';
import { Amount } from '../amounts/amount';
import { numberFormat } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { Details } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { lookOf, StatusBadge } from '../parts/status-badge';

type Dated = Schemas['DatedResultAnswer'];

const AXIS = {
  tick: { fill: 'var(--mantine-color-dimmed)', fontSize: 11 },
  tickLine: false,
  stroke: 'var(--line)',
};

/** Floating-point numbers only place the marks. Each figure that is shown comes from the exact text. */
export default function ExposureChart({ results }: { results: readonly Dated[] }): ReactNode {
  if (results.length === 0) return <EmptyState title="No date has been evaluated" />;
  const compact = numberFormat({ notation: 'compact', maximumSignificantDigits: 4 });
  return (
    <LineChart
      responsive
      width="100%"
      height={220}
      data={results}
      margin={{ top: 12, right: 24, bottom: 4 }}
      title="Exposure and limit by date"
    >
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis
        {...AXIS}
        dataKey="asOfDate"
        minTickGap={24}
        padding={{ left: 12, right: 12 }}
        tickFormatter={(date: string) => date.slice(5)}
      />
      <YAxis
        {...AXIS}
        axisLine={false}
        domain={['auto', 'auto']}
        tickFormatter={(tick: number) => compact.format(tick)}
      />
      <Tooltip
        isAnimationActive={false}
        filterNull={false}
        cursor={{ stroke: 'var(--plain-mark)' }}
        content={({ label }) => <Reading result={results.find(({ asOfDate }) => asOfDate === label)} />}
      />
      <Legend
        iconType="plainline"
        formatter={(name: string) => (
          <Text span c="dimmed" size="xs">
            {name}
          </Text>
        )}
      />
      <Line
        name="Limit"
        type="step"
        dataKey={({ limitValue }: Dated) => Number(limitValue)}
        stroke="var(--bad-mark)"
        strokeWidth={1.5}
        strokeDasharray="5 4"
        dot={results.length === 1}
        activeDot={false}
        isAnimationActive={false}
      />
      <Line
        name="Exposure"
        dataKey={({ value }: Dated) => (value === null ? null : Number(value))}
        stroke="var(--busy-mark)"
        strokeWidth={2}
        dot={Mark}
        activeDot={false}
        isAnimationActive={false}
      />
    </LineChart>
  );
}

/** A breach is a square, so that it shows without colour. */
function Mark({ cx, cy, payload }: { cx?: number; cy?: number; payload?: unknown }): ReactNode {
  const { status, value, asOfDate } = payload as Dated;
  if (value === null || cx === undefined || cy === undefined) return null;
  return (
    <rect
      key={asOfDate}
      data-tone={lookOf(status).tone}
      x={cx - 3.5}
      y={cy - 3.5}
      width={7}
      height={7}
      rx={status === 'BREACH' ? 0 : 4}
      fill="var(--mark)"
    />
  );
}

function Reading({ result }: { result: Dated | undefined }): ReactNode {
  if (!result) return null;
  return (
    <Paper withBorder shadow="sm" p="xs">
      <Details
        entries={{
          [result.asOfDate]: <StatusBadge status={result.status} />,
          Exposure: <Amount value={result.value} />,
          Limit: <Amount value={result.limitValue} />,
        }}
      />
    </Paper>
  );
}
