/** The type of a field. A vector's precision and scale are those of its elements. */
export type FieldType =
  | { readonly kind: 'string' | 'integer' | 'boolean' | 'date' | 'double' }
  | { readonly kind: 'decimal' | 'vector'; readonly precision: number; readonly scale: number };

const MAX_PRECISION = 38;
const PLAIN_KINDS = ['string', 'integer', 'boolean', 'date', 'double'] as const;

/** Reads a type as the configuration writes it, or gives nothing if it is not one. */
export function parseFieldType(written: string): FieldType | undefined {
  const text = written.toLowerCase().replaceAll(' ', '');
  const kind = PLAIN_KINDS.find((plain) => plain === text);
  if (kind) return { kind };
  if (text === 'decimal') return { kind: 'decimal', precision: 18, scale: 4 };
  if (text === 'vector') return { kind: 'vector', precision: 18, scale: 6 };
  const [, precision = 0, scale = 0] = /^decimal\((\d+),(\d+)\)$/.exec(text)?.map(Number) ?? [];
  const fits = precision >= 1 && precision <= MAX_PRECISION && scale <= precision;
  return fits ? { kind: 'decimal', precision, scale } : undefined;
}

export function printFieldType(type: FieldType): string {
  return type.kind === 'decimal' ? `decimal(${type.precision},${type.scale})` : type.kind;
}

export function isNumeric(type: FieldType): boolean {
  return type.kind === 'decimal' || type.kind === 'integer' || type.kind === 'double';
}

/** Sums of doubles differ from run to run, so measures first round each value to this many places. */
export const DOUBLE_PLACES = 10;

/** The places that measures keep of a number or of a vector's elements. */
export function placesOf(type: FieldType): number {
  if (type.kind === 'double') return DOUBLE_PLACES;
  return 'scale' in type ? type.scale : 0;
}
