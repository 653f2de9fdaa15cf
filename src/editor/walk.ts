import type { Block, Setting, Statement } from "../grammar/tree.ts";

export interface Placed {
  readonly statement: Setting | Block;
  /** The names of the blocks around it, and then its own. */
  readonly names: readonly string[];
}

/** Every setting and block, each block before its contents. */
export function* walk(
  statements: readonly Statement[],
  outer: readonly string[] = [],
): Generator<Placed> {
  for (const statement of statements) {
    if (statement.kind !== "setting" && statement.kind !== "block") continue;
    const names = [...outer, ...statement.path.map(({ text }) => text)];
    yield { statement, names };
    if (statement.kind === "block") yield* walk(statement.statements, names);
  }
}
