const LONGEST_NAME = 70;

/** Names as lower-case words joined by hyphens, distinct and safe on any file system. */
export function distinctStems(names: readonly string[], word = /[\p{L}\p{N}]+/gu): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const words = name.toLowerCase().match(word) ?? [];
    const stem = Array.from(words.join("-")).slice(-LONGEST_NAME).join("").replace(/^-/, "");
    let own = stem;
    for (let copy = 2; taken.has(own); copy++) own = `${stem}-${copy}`;
    taken.add(own);
    return own;
  });
}
