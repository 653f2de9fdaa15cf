// What to say of a name that a formula does not know.
import type { Source } from "../../diagnostics/source.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import type { ColumnReference } from "../../grammar/formula/tree.ts";
import type { Name } from "../../grammar/tree.ts";
import { KEYS, type RowName } from "../../model/formula/formula.ts";
import { replacement } from "../fixes.ts";
import type { FormulaValue } from "../settings/layer.ts";
import type { Given, Settings } from "../settings/settings.ts";
import type { Checking } from "./check.ts";
import {
  FUNCTIONS,
  GUESSES,
  ROW_MEANINGS,
  VARIABLE_MEANINGS,
  type KnownName,
} from "./vocabulary.ts";

/** The setting that a formula is the value of. */
export interface Site {
  readonly name: string;
  readonly knows: readonly KnownName[];
  /** What would make it know more. */
  readonly advice?: string;
  /** Gives the value of `today`, where it is known. */
  readonly today?: () => number;
}

export function letNamed(
  settings: Settings,
  name: string,
): Given<number | string | FormulaValue> | undefined {
  return settings.outermost.given(`let.${name}`);
}

function refuse(
  { diagnostics }: Checking,
  source: Source,
  name: Name,
  message: string,
  meant: string | undefined,
  help: string,
): never {
  const range = source.range(name);
  return diagnostics.refuse("unknown-name", {
    message,
    range,
    help: meant ? `Did you mean ${quoted(meant)}?` : help,
    fix: meant ? replacement(range, meant) : undefined,
  });
}

function guess(name: string, known: readonly string[]): string | undefined {
  const usual = GUESSES.get(name.toLowerCase());
  return usual && known.includes(usual) ? usual : closest(name, known);
}

function refuseElsewhere(checking: Checking, source: Source, name: Name): never {
  const { name: setting, knows, advice } = checking.site;
  const keys = Object.entries(KEYS).filter(([, names]) =>
    (names as readonly string[]).includes(name.text),
  );
  const own = `It knows ${listed([...knows.map(quoted), "the `let` values"])}.`;
  const others = Object.hasOwn(KEYS, setting)
    ? `${quoted(name.text)} belongs in ${listed(
        keys.map(([key]) => quoted(key)),
        "or",
      )}.`
    : "";
  const message = `\`${setting}\` does not know ${quoted(name.text)}`;
  return refuse(checking, source, name, message, undefined, `${own} ${advice ?? others}`.trim());
}

export function refuseName(checking: Checking, source: Source, name: Name): never {
  const { site, settings, columns } = checking;
  const { text } = name;
  if (Object.hasOwn(VARIABLE_MEANINGS, text)) refuseElsewhere(checking, source, name);
  const message = `there is no value named ${quoted(text)}`;
  if (text === "today") {
    const help =
      "It is a measure's total in today's plan, so it belongs in the `min` or `max` of one without `each`.";
    refuse(checking, source, name, `\`${site.name}\` does not know \`today\``, undefined, help);
  }
  if (Object.hasOwn(ROW_MEANINGS, text)) {
    const help = `Name one of its columns, as in \`${text}.name\`.`;
    refuse(checking, source, name, `${quoted(text)} is a row, not a value`, undefined, help);
  }
  const rows = site.knows.filter((known): known is RowName => Object.hasOwn(ROW_MEANINGS, known));
  const values = [
    ...site.knows.filter((known) => !rows.includes(known as RowName)),
    ...settings.outermost.namesIn("let"),
  ];
  const column = rows.flatMap((row) => columns?.spellingOf(row, text) ?? [])[0];
  const help = `Give it one outside any experiment, as in \`let { ${text} = 1 }\`. Text goes in quotes${rows.length > 0 ? `, and a column follows its row: \`${rows[0]}.${text}\`` : ""}.`;
  return refuse(checking, source, name, message, column ?? guess(text, values), help);
}

export function refuseRow(checking: Checking, source: Source, { row }: ColumnReference): never {
  if (Object.hasOwn(ROW_MEANINGS, row.text)) refuseElsewhere(checking, source, row);
  const rows = Object.keys(ROW_MEANINGS);
  const help = `A column belongs to ${listed(rows.map(quoted), "or")}. For a value that several settings share, use \`let\`.`;
  return refuse(
    checking,
    source,
    row,
    `there is no row named ${quoted(row.text)}`,
    guess(row.text, rows),
    help,
  );
}

export function refuseFunction(checking: Checking, source: Source, name: Name): never {
  const known = Object.keys(FUNCTIONS);
  const help = {
    pow: "Write `x ^ y`.",
    power: "Write `x ^ y`.",
    round: "Write `floor(x + 0.5)`.",
    sum: "Each key is summed over its rows already.",
  }[name.text.toLowerCase()];
  const message = `there is no function named ${quoted(name.text)}`;
  const all = `The functions are ${listed(known.map(quoted))}.`;
  return refuse(
    checking,
    source,
    name,
    message,
    help ? undefined : guess(name.text, known),
    typeof help === "string" ? help : all,
  );
}
