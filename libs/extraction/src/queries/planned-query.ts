import type {
  Cube,
  FactQuery,
  FactSnapshot,
  Field,
  FieldType,
  Hierarchy,
  Level,
  TextColumns,
} from 'countersign/cube/internal';
import type { QueryContext } from 'countersign/mdx/internal';

/** What a level's column shows in a row that totals the level. */
export const ALL_MEMBER = 'AllMember';

export const TEXT: FieldType = { kind: 'string' };
/** The type of a measure in a file that has types. */
export const AMOUNT: FieldType = { kind: 'decimal', precision: 38, scale: 16 };

/** One value that the output needs of each row. */
export type Reading =
  | { readonly kind: 'level'; readonly level: Level }
  | { readonly kind: 'lowest-level'; readonly hierarchy: Hierarchy }
  | { readonly kind: 'measure'; readonly name: string }
  | { readonly kind: 'field'; readonly name: string };

export interface Answer {
  /** How many rows will come, if that is known. */
  readonly rows?: number;
  /** Rows were left out to keep within a maximum. */
  readonly truncated: boolean;
  /** In the view `approved`, how many of the facts behind the rows no approved task holds. */
  readonly unsignedFacts?: number;
  /** One column for each reading. */
  pages(): AsyncIterable<TextColumns>;
  /** Set if the rows are plain facts, which the engine can write by itself. Its `fields` answer the readings. */
  readonly facts?: FactQuery;
}

/** A query whose names have been resolved. */
export interface PlannedQuery {
  readonly cube: Cube;
  /** Such as `the cube Exposure of Risk`. Queries may share an order if they have the same. */
  readonly target: string;
  readonly context: QueryContext;
  /** The fields that it can give. There are none unless it reads facts. */
  readonly fields: readonly Field[];
  /** The fields that it gives if the order has no columns. */
  readonly defaultFields: readonly string[];
  /** The type of a reading. One that the query cannot give is refused. */
  typeOf(reading: Reading): FieldType;
  /** Finds, at submission, the faults that only the engine can. */
  probe?(snapshot: FactSnapshot, readings: readonly Reading[], signal: AbortSignal): Promise<void>;
  open(snapshot: FactSnapshot, readings: readonly Reading[], signal: AbortSignal): Promise<Answer>;
}

export function cubeTarget({ name, server }: Cube): string {
  return `the cube ${name} of ${server}`;
}

export function hierarchiesOf(cube: Cube): Hierarchy[] {
  return cube.dimensions.flatMap(({ hierarchies }) => hierarchies);
}
