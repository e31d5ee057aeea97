import { hash } from 'node:crypto';
import { isSection, kebabCase } from 'countersign/platform/internal';
import { AUDITED_PARTS, UNAUDITED_PATHS } from './audited-settings.js';
import { HIDDEN, withoutSecrets } from './without-secrets.js';

/**
 * The secrets whose change is noticed. A digest of any other, such as a plain password, would let whoever reads the
 * database guess it, while these are random or salted.
 */
const UNGUESSABLE_KEYS = ['password-hash', 'token', 'token-hash'];

export interface SnapshotValue {
  /** Plain JSON, with no secret. */
  readonly shown: unknown;
  /** Tells one secret from another. It never enters the audit record. */
  readonly fingerprint?: string;
}

/** Each value by its path, such as `servers.Risk.cubes.Trading.measures.MV.sum`. A list is one value. */
export type Snapshot = Readonly<Record<string, SnapshotValue>>;

/** `parts` are the validated settings, so the way in which a value was written makes no difference. */
export function snapshotOf(parts: ReadonlyMap<string, object>, others: Record<string, unknown>): Snapshot {
  const settings = [...parts].flatMap(([key, values]) => {
    const path = key.split('.');
    if (!AUDITED_PARTS.includes(path[0] ?? '')) return [];
    // A part that is a map of names, as `servers` is, wraps that map under its own key.
    const isWrapped = !isSection(values) && Object.keys(values).join() === key;
    return [...leaves(isWrapped ? Object.values(values)[0] : values, path)];
  });
  const rest = Object.entries(others).flatMap(([key, value]) => [...leaves(value, [key])]);
  return Object.fromEntries([...rest, ...settings].filter(([path]) => !UNAUDITED_PATHS.includes(path)));
}

function* leaves(value: unknown, path: readonly string[]): Generator<[string, SnapshotValue]> {
  if (value === undefined || value === null) return;
  const name = path.map((key) => (/[."]/.test(key) ? JSON.stringify(key) : key)).join('.');
  if (!isMap(value)) {
    const shown = shownValue(value, path);
    const isNoticed = shown === HIDDEN && UNGUESSABLE_KEYS.includes(path.at(-1) ?? '');
    yield [
      name,
      isNoticed ? { shown, fingerprint: hash('sha256', JSON.stringify([name, value])) } : { shown },
    ];
    return;
  }
  for (const [key, inner] of entriesOf(value)) {
    const found = [...leaves(inner, [...path, key])];
    yield* found;
    // A name with nothing under it still counts: a role with an empty data access permission sees every limit.
    if (found.length === 0 && !isSection(value) && isMap(inner)) yield* leaves('{}', [...path, key]);
  }
}

function shownValue(value: unknown, path: readonly string[]): unknown {
  if (typeof value === 'string') return withoutSecrets(value, path);
  if (Array.isArray(value) || value instanceof Set)
    return [...value].map((item: unknown) => shownValue(item, path));
  if (!isMap(value)) return JSON.parse(JSON.stringify(value ?? null));
  const given = entriesOf(value).filter(([, inner]) => inner !== undefined);
  return Object.fromEntries(given.map(([key, inner]) => [key, shownValue(inner, [...path, key])]));
}

function isMap(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || value instanceof Set)
    return false;
  return typeof (value as { toJSON?: unknown }).toJSON !== 'function';
}

/** With the keys as a file writes them. */
function entriesOf(map: object): [string, unknown][] {
  const entries = map instanceof Map ? [...(map as Map<string, unknown>)] : Object.entries(map);
  return entries.map(([key, value]) => [isSection(map) ? kebabCase(key) : key, value]);
}
