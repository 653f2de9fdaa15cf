type Outcome = { readonly value: unknown } | { readonly thrown: unknown };

interface Branch {
  outcome?: Outcome;
  next?: Map<unknown, Branch>;
}

/** Builds each thing once, so that cells share what is equal and a fault is looked for once. */
export class Memo {
  private readonly root: Branch = {};

  /** The key's parts are compared by identity. */
  once<T>(key: readonly unknown[], build: () => T): T {
    let branch = this.root;
    for (const part of key) {
      const next = (branch.next ??= new Map());
      if (!next.has(part)) next.set(part, {});
      branch = next.get(part);
    }
    branch.outcome ??= outcomeOf(build);
    if ("thrown" in branch.outcome) throw branch.outcome.thrown;
    return branch.outcome.value as T;
  }

  /** The first object that had these same values under the same keys. */
  shared<T extends object>(kind: string, object: T): T {
    return this.once([kind, ...Object.values(object)], () => object);
  }
}

function outcomeOf(build: () => unknown): Outcome {
  try {
    return { value: build() };
  } catch (thrown) {
    return { thrown };
  }
}
