import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import type { Schemas } from '../api/client';
import { StatusBadge } from '../parts/status-badge';
import type { Figure } from './pivot-rows';

export function FigureText({
  figure,
  places,
  signed,
}: {
  figure: Figure;
  places?: number;
  signed?: boolean;
}): ReactNode {
  if (!figure.error) return <Amount value={figure.value} places={places} signed={signed} />;
  return (
    <span title={figure.error}>
      <StatusBadge status="ERROR" />
    </span>
  );
}

/** As many places as the measure's format has, such as none for a count. */
export function placesOf(cube: Schemas['CubeAnswer'], measure: string): number {
  const format = cube.measures.find(({ name }) => name === measure)?.formatString ?? '0.00';
  return (/\.([0#]+)/.exec(format)?.[1]?.length ?? 0) + (format.includes('%') ? 2 : 0);
}
