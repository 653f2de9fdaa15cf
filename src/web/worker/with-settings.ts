import { Source } from "../../diagnostics/source.ts";
import { parse } from "../../grammar/parse.ts";
import { walk } from "../../grammar/tree.ts";

/** Changes settings where they stand, and adds the others at the end. Undefined removes one. */
export function withSettings(
  text: string,
  values: Readonly<Record<string, string | undefined>>,
): string {
  return Object.entries(values).reduce((old, [path, value]) => {
    const { statements } = parse(new Source("", old)).tree;
    const found = [...walk(statements)].find(({ names }) => names.join(".") === path)?.statement;
    if (found?.kind !== "setting")
      return value === undefined ? old : `${old.trimEnd()}\n${path} = ${value}\n`;
    if (value !== undefined) return old.slice(0, found.value.start) + value + old.slice(found.end);
    const [before, after] = [old.slice(0, found.start), old.slice(found.end)];
    return /^ *,/.test(after)
      ? before + after.replace(/^ *, */, "")
      : before.replace(/[,\n]? *$/, "") + after;
  }, text);
}
