/** Configuration as it was written, before it is validated. */
export type ConfigurationTree = Record<string, unknown>;

export function isTree(value: unknown): value is ConfigurationTree {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Maps merge and everything else is replaced. A key left empty does not remove a map. */
export function mergeTrees(earlier: ConfigurationTree, later: ConfigurationTree): ConfigurationTree {
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) {
    const present = merged.get(key);
    if (value === undefined || (value === null && isTree(present))) continue;
    merged.set(key, isTree(value) ? mergeTrees(isTree(present) ? present : {}, value) : value);
  }
  return Object.fromEntries(merged);
}

/** Reads a top-level `http.port: 80` as `http: { port: 80 }`. Deeper keys are names, which may hold dots. */
export function expandDottedKeys(tree: ConfigurationTree): ConfigurationTree {
  return Object.entries(tree)
    .map(([key, value]) => key.split('.').reduceRight((inner, name) => ({ [name]: inner }), value))
    .reduce<ConfigurationTree>((whole, branch) => mergeTrees(whole, branch as ConfigurationTree), {});
}

/** Replaces each text in the tree. `path` holds the keys that lead to it, without positions in lists. */
export function mapTexts(
  value: unknown,
  replace: (text: string, path: readonly string[]) => string,
  path: readonly string[] = [],
): unknown {
  if (typeof value === 'string') return replace(value, path);
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, replace, path));
  if (!isTree(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, mapTexts(inner, replace, [...path, key])]),
  );
}

/** Removes a branch and returns it. Maps that this leaves empty go too. */
export function takeBranch(tree: ConfigurationTree, [name = '', ...rest]: readonly string[]): unknown {
  const child = tree[name];
  if (rest.length > 0 && child !== null && !isTree(child)) return undefined;
  const branch = rest.length > 0 && isTree(child) ? takeBranch(child, rest) : child;
  if (rest.length === 0 || child === null || Object.keys(child as object).length === 0) delete tree[name];
  return branch;
}
