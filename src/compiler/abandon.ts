const ABANDONED = Symbol("abandoned");

/**
 * Gives up the part that is being built, because it rests on a fault that is already reported.
 * This is what keeps one slip from causing a second diagnostic.
 */
export function abandon(): never {
  throw ABANDONED;
}

/** Builds a part; undefined if it was abandoned. */
export function attempt<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (thrown) {
    return ifAbandoned(thrown);
  }
}

/** For the `catch` of a promise. */
export function ifAbandoned(thrown: unknown): undefined {
  if (thrown !== ABANDONED) throw thrown;
  return undefined;
}
