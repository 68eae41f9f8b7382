/** Gathers the entries that links tie together, directly or not. Those that stand alone are left out. */
export function connected<T>(
  entries: readonly T[],
  nameOf: (entry: T) => string,
  links: Iterable<readonly [string, string]>,
): T[][] {
  const parents = new Map<string, string>();
  const rootOf = (name: string): string => {
    let root = name;
    for (let parent; (parent = parents.get(root)) !== undefined;) root = parent;
    if (root !== name) parents.set(name, root);
    return root;
  };
  for (const [a, b] of links) if (rootOf(a) !== rootOf(b)) parents.set(rootOf(a), rootOf(b));
  return [...Map.groupBy(entries, (entry) => rootOf(nameOf(entry))).values()].filter(
    (group) => group.length > 1,
  );
}
