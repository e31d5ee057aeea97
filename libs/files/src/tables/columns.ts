interface ColumnBase {
  /** The header as it is written and as messages name it. The field's own name matches too, and is the default. */
  readonly header?: string;
  readonly aliases?: readonly string[];
  /** `true`: the file has the column and each row a value. `'column'`: the file has it, and cells may be empty. */
  readonly required?: boolean | 'column';
  /** Any other value is refused. */
  readonly equals?: string;
}

export interface TextColumn extends ColumnBase {
  readonly type: 'text';
  readonly maxLength?: number;
}

/**
 * A `percent` reads `90` and `90%` alike, as 90. A `vector` is decimals with `;` between them. Places beyond
 * `scale` are rounded half away from zero, with a warning. Without it, 38 digits fit on either side of the point.
 */
export interface DecimalColumn extends ColumnBase {
  readonly type: 'decimal' | 'percent' | 'vector';
  readonly precision?: number;
  readonly scale?: number;
}

/** `Greater Than` and `GREATER_THAN` both give the choice as it is declared. */
export interface ChoiceColumn extends ColumnBase {
  readonly type: 'choice';
  readonly choices: readonly string[];
  /** Other words, each with the choice that it stands for. */
  readonly synonyms?: Readonly<Record<string, string>>;
}

export interface PlainColumn extends ColumnBase {
  readonly type: 'integer' | 'double' | 'date' | 'boolean';
}

export type Column = TextColumn | DecimalColumn | ChoiceColumn | PlainColumn;

/** The columns of a kind of file, by field. Declare them `as const satisfies Columns`, and records are typed. */
export type Columns = Readonly<Record<string, Column>>;

/** The header row of a file with these columns. */
export function headersOf(columns: Columns): string[] {
  return Object.entries(columns).map(([field, column]) => column.header ?? field);
}

export function holdsNumbers({ type }: Column): boolean {
  return (
    type === 'decimal' || type === 'percent' || type === 'vector' || type === 'integer' || type === 'double'
  );
}
