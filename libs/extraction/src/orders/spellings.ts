import { InvalidOrder } from './invalid-order.js';

/** Other names of properties, each with the name that it stands for. */
export const ORDER_KEYS = { deeOutput: 'output', deeCsvOutput: 'output' };
export const QUERY_KEYS = { contextValues: 'context', filter: 'condition', MDX: 'mdx' };

const OTHER_NAMES = Object.entries({ ...ORDER_KEYS, ...QUERY_KEYS });
const STEP = /\.([\w$@]+)|\[(\d+)\]|.+/gs;

/** Makes a refusal's paths lead into `given`, which stands at `root`, by the names that its author chose. */
export function asSpelt(error: unknown, given: unknown, root = '$'): unknown {
  if (!(error instanceof InvalidOrder)) return error;
  return new InvalidOrder(
    error.faults.map((fault) =>
      fault.fieldName.startsWith(root)
        ? { ...fault, fieldName: root + respell(fault.fieldName.slice(root.length), given) }
        : fault,
    ),
  );
}

function respell(path: string, given: unknown): string {
  let parent = given;
  const child = (key: string): unknown => (parent as Record<string, unknown> | undefined)?.[key] ?? undefined;
  return path.replace(STEP, (step: string, name?: string, index?: string) => {
    const key = name ?? index ?? '';
    const names = [key, ...OTHER_NAMES.filter(([, usual]) => usual === key).map(([other]) => other)];
    const written = names.find((each) => child(each) !== undefined) ?? key;
    parent = child(written);
    return written === key ? step : `.${written}`;
  });
}
