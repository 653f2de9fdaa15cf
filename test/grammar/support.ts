import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Source } from "../../src/diagnostics/source.ts";
import { parse } from "../../src/grammar/parse.ts";
import { pathText } from "../../src/grammar/tree.ts";
import { ROOT } from "../support/clap.ts";

export const STAND_IN = readFileSync(join(ROOT, "scenarios/table-3.clap"), "utf8");

export function parseText(text) {
  return parse(new Source("a.clap", text));
}

/** What a node says, without where or how it is laid out. */
export function meaningOf(node) {
  switch (node.kind) {
    case "tree":
      return node.statements.map(meaningOf);
    case "block":
      return { [pathText(node.path)]: node.statements.map(meaningOf), label: node.label?.text };
    case "setting":
      return { [pathText(node.path)]: meaningOf(node.value) };
    case "row":
      return node.cells.map(meaningOf);
    case "list":
      return node.items.map(meaningOf);
    case "range":
      return [node.from.text, "..", node.to.text, node.step?.text];
    case "broken":
      return `broken ${pathText(node.path ?? [])}`.trim();
    default:
      return `${node.kind} ${node.text}`;
  }
}

const pick = fc.constantFrom;
const gap = pick("", " ", "  ", "\t");
const space = pick(" ", "   ", "\t");
const number = pick("0", "7", "-0.10", "+3", "1e-3", "200_000", "007", ".5", "5.", "1E3");
const word = pick("map", "step", "X", "3rd", "St.Louis", "a-1", "镇江", "O'Hare", "e\u0301", "🙂");
const string = pick('""', '"Old  Town"', '"# {"', String.raw`"C:\new"`, String.raw`"a\"b\\"`);
const scalar = fc.oneof(number, word, string);
const path = pick("a", "depots.max", "map", "scenario", "step", "a_long_name_to_fill_the_line");
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const many = (item, separator, maxLength) =>
  fc
    .array(fc.tuple(item, separator), { maxLength, size: "max" })
    .map((pairs) => pairs.flat().slice(0, -1).join(""));
const comment = pick("# note", "#", '#镇 "{ ', "## a # b");
const lineEnd = joined(
  gap,
  fc.oneof(pick(""), pick(""), comment),
  pick("\n", "\n", "\n\n \n"),
  gap,
);
const anyGap = fc.oneof(gap, gap, gap, lineEnd, joined(lineEnd, lineEnd));
const range = joined(
  number,
  pick(" .. "),
  number,
  fc.oneof(pick(""), joined(pick(" step "), number)),
);

const { statements } = fc.letrec((tie) => {
  const list = (item, length) =>
    joined(
      pick("["),
      anyGap,
      many(item, joined(anyGap, pick(", "), anyGap), length),
      anyGap,
      pick("]"),
    );
  const longList = joined(pick("["), many(number, pick(", "), 40), pick("]"));
  const head = joined(path, fc.oneof(pick(""), joined(space, scalar)), gap, pick("{"));
  const row = joined(scalar, space, scalar, space, many(scalar, space, 3));
  return {
    value: fc.oneof({ maxDepth: 2 }, scalar, range, pick("0..1"), longList, list(tie("value"), 4)),
    setting: joined(path, gap, pick("="), gap, tie("value")),
    statement: fc.oneof(
      { maxDepth: 3 },
      row,
      tie("setting"),
      joined(head, gap, many(fc.oneof(tie("setting"), row), pick(", "), 4), gap, pick("}")),
      joined(head, lineEnd, tie("statements"), pick("}")),
    ),
    statements: joined(anyGap, many(tie("statement"), lineEnd, 5), fc.oneof(gap, lineEnd)),
  };
});

/** Any text without syntax errors, in untidy layout. */
export const wellFormedText = statements;

const PIECES = [
  '{}[]=,;:.#"\\\n\r\t “”＝，｛\u00a0\ufeff\0\ud800-_'.split(""),
  ["..", " step ", "1e999", "-1", "0", "X", "__proto__", "constructor.", "\n=======\n"],
  ["\n<<<<<<< a\n", "\n>>>>>>> b\n", "\nexperiment {", "matrix {", "\nfile = ", "99999999999"],
].flat();

/** A text after a few random edits, perhaps cut short. */
export function mutated(text) {
  const edit = fc.tuple(fc.nat(text.length), pick(0, 0, 1, 2, 30), pick("", ...PIECES));
  const length = fc.oneof(pick(Infinity), fc.nat(text.length));
  // Without `noBias`, most places would be at the very start or end.
  return fc
    .noBias(fc.tuple(fc.array(edit, { maxLength: 4 }), length))
    .map(([edits, end]) =>
      edits
        .reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text)
        .slice(0, end),
    );
}

export const tokenSoup = fc
  .array(fc.oneof(pick(...PIECES), scalar, space), { maxLength: 30, size: "max" })
  .map((pieces) => pieces.join(""));
