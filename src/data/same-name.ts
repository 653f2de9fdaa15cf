const plain = (name: string): string => name.normalize().trim().toLowerCase();

/** Finds the name that a typed cell means: itself, or the only one that differs from it in case. */
export function nameFinder(names: Iterable<string>): (text: string) => string | undefined {
  const exact = new Set(names);
  const alike = new Map<string, string | undefined>();
  for (const name of exact) alike.set(plain(name), alike.has(plain(name)) ? undefined : name);
  return (text) => (exact.has(text) ? text : alike.get(plain(text)));
}
