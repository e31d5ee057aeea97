import { ConflictProblem } from 'countersign/platform/internal';

/** Refuses a new type for a column that holds values, unless it is a wider `DECIMAL(p,s)`. */
export function checkTypeChange(column: string, had: string, wanted: string): void {
  const [from, to] = [had, wanted].map((type) => {
    const [, precision = NaN, scale = NaN] = /^DECIMAL\((\d+),(\d+)\)$/.exec(type)?.map(Number) ?? [];
    return { whole: precision - scale, scale };
  });
  if (from && to && to.whole >= from.whole && to.scale >= from.scale) return;
  throw new ConflictProblem(
    `The field "${column}" holds values of the type ${had}, which cannot become ${wanted}. ` +
      'Give it its former type, or give the field a new name.',
  );
}
