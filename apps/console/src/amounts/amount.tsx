import type { ReactNode } from 'react';
import { type AmountStyle, formatAmount } from './format-amount';

/** An amount in the user's locale. Pointing at it shows every digit. */
export function Amount({ value, ...style }: AmountStyle & { value: string | null | undefined }): ReactNode {
  if (value === null || value === undefined) return <span title="No figure">–</span>;
  return (
    <span className="figure" title={formatAmount(value, { places: 'exact' })}>
      {formatAmount(value, style)}
    </span>
  );
}
