import {
  type Changes,
  ChoiceField,
  NestedField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';

export const MOST_CHANGES = 1000;

/** Changes to what exists come first, so that a long list of new rows cannot push them out. */
const KINDS = ['DELETE', 'EXPIRE', 'EDIT', 'CREATE'] as const;

class FieldChange {
  @TextField() field!: string;
  @TextField({ nullable: true, maxLength: 10_000_000 }) from!: string | null;
  @TextField({ nullable: true, maxLength: 10_000_000 }) to!: string | null;
}

export class RowChange {
  @WholeNumberField({ optional: true }) line?: number;
  @TextField({ nullable: true, description: 'Null if it is yet to be generated.' }) id!: string | null;
  @ChoiceField(KINDS) kind!: (typeof KINDS)[number];
  @NestedField(() => FieldChange, { maxItems: 100 }) fields!: FieldChange[];
}

/** A row's change, whose fields are worked out only if it is listed. */
export type PlannedChange = Omit<RowChange, 'fields'> & { readonly changes: () => Changes };

export function listChanges(planned: readonly PlannedChange[]): RowChange[] {
  return KINDS.flatMap((kind) => planned.filter((each) => each.kind === kind))
    .slice(0, MOST_CHANGES)
    .map(({ changes, ...row }) => ({
      ...row,
      fields: Object.entries(changes()).map(([field, { from, to }]) => ({
        field,
        from: textOf(from),
        to: textOf(to),
      })),
    }));
}

function textOf(value: unknown): string | null {
  return value === null || typeof value === 'string' ? value : JSON.stringify(value);
}
