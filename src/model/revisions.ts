/**
 * A search's revision rises when a change alters what it finds. Stored runs of the other searches
 * stay current. `own` is that of the runtime around a user's optimizer.
 */
export const REVISIONS = { pso: 1, de: 1, abc: 1, ldes: 1, solver: 3, own: 1 };

export function revisionOf(algorithm: string): number {
  return Object.hasOwn(REVISIONS, algorithm)
    ? REVISIONS[algorithm as keyof typeof REVISIONS]
    : REVISIONS.own;
}
