import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import { replacement } from "../fixes.ts";
import type { Note } from "../diagnostics.ts";
import type { Catalog } from "../settings/catalog.ts";

export interface Guess {
  readonly note: Note;
  /** The names of what was probably meant, from the top of the file. */
  readonly meant?: readonly string[];
}

/** The setting of a block that a name probably stands for. */
export function guessSibling(
  catalog: Catalog,
  parent: readonly string[],
  name: string,
): string | undefined {
  const siblings = catalog.settingsIn(parent);
  const guessed = siblings.find(({ schema }) => schema["x-guesses"]?.includes(name.toLowerCase()));
  const names = siblings.map((sibling) => sibling.name);
  return guessed?.name ?? closest(name, names);
}

/** Explains a name that its parent does not have. */
export function unknownName(
  catalog: Catalog,
  parent: readonly string[],
  name: string,
  range: SourceRange,
): Guess {
  const owner = catalog.lookup(parent);
  const message = owner
    ? `\`${owner.path}\` has no setting ${quoted(name)}`
    : `there is no setting or block ${quoted(name)}`;
  const explain = (help: string): Note => ({ message, range, help });
  if (owner?.kind === "setting") {
    return { note: explain(`It is not a block: it takes ${owner.accepts}.`), meant: parent };
  }
  if (name === "matrix" || name === "experiment") {
    const help =
      'An `experiment "name" { … }` stands at the top of the file, and a `matrix` in it.';
    return { note: explain(help) };
  }
  if (name === "space" || name === "tune") {
    const help =
      'A `tune "name" { … }` stands at the top of the file, and a `space` in it. Its settings go by their own paths, as in `runs`.';
    return { note: explain(help) };
  }
  if (name === "extends" || (name === "optimizer" && owner?.path === "experiment")) {
    const choose = name === "optimizer" ? " `algorithm = NAME` chooses the one to run." : "";
    return {
      note: explain(`\`${name}\` stands at the top of the file, outside any block.${choose}`),
    };
  }
  if (!owner && ["scenario", "title", "name"].includes(name)) {
    return {
      note: explain('A title is a line of its own, without braces: `scenario "Riverside"`.'),
    };
  }
  const sibling = guessSibling(catalog, parent, name);
  const elsewhere = catalog.all.filter(
    ({ path, schema }) =>
      !schema["x-like"] && (`.${path}`.endsWith(`.${name}`) || path.replaceAll(".", "_") === name),
  );
  const isTop = owner === undefined || owner.schema["x-scope"];
  if (sibling && !(isTop && elsewhere.length > 0)) {
    const note = { ...explain(`Did you mean \`${sibling}\`?`), fix: replacement(range, sibling) };
    return { note, meant: [...parent, sibling] };
  }
  if (elsewhere.length === 0) {
    const names = catalog.settingsIn(parent).map((setting) => `\`${setting.name}\``);
    const named =
      owner?.path === "matrix" ? ` A named value needs a label: \`${name} "label" { … }\`.` : "";
    return {
      note: explain(
        names.length > 0 ? `Here you can use ${listed(names)}.${named}` : "It has none.",
      ),
    };
  }
  const paths = elsewhere.map(({ path }) => `\`${path}\``);
  const note = explain(
    `Did you mean ${listed(paths, "or")}${isTop ? "" : ", outside this block"}?`,
  );
  if (elsewhere.length > 1) return { note };
  const [{ path }] = elsewhere;
  const scope = parent.filter(
    (_, at) => catalog.lookup(parent.slice(0, at + 1))?.schema["x-scope"],
  );
  const fix = isTop ? replacement(range, path) : undefined;
  return { note: { ...note, fix }, meant: [...scope, ...path.split(".")] };
}
