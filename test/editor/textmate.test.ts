import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { lex, Numeral } from "../../src/grammar/tokens.ts";
import { STAND_IN } from "../grammar/support.ts";
import { ROOT } from "../support/clap.ts";

const EXTENSION = join(ROOT, "editors/vscode");
const [{ scopeName, path }] = JSON.parse(readFileSync(join(EXTENSION, "package.json"), "utf8"))
  .contributes.grammars;
await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () =>
    textmate.parseRawGrammar(readFileSync(join(EXTENSION, path), "utf8"), path),
}).loadGrammar(scopeName);

/** The pieces of a text whose innermost scope starts with `scope`. */
function marked(text, scope) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.at(-1).startsWith(scope))
      .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex).trim());
  });
}

test.each([
  ["keyword.other.title", 'scenario "A"\npoints {\n  scenario "B" 1\n}', ["scenario"]],
  ["entity.name", 'map.forbid "a {" {\n  map 1 2\n}\npso{}', ["map.forbid", "pso"]],
  ["support.type", "depots { min = 2, max=5 }\nde.scale = 1", ["min", "max", "de.scale"]],
  ["support.function", "a { b = min(1, sqrt(c)) + S(2), d = 3 }", ["min", "sqrt"]],
  ["support.type", "a { b = if(c == 1, 2, 3), d = e == f }", ["b", "d"]],
  ["keyword.operator.formula", "a = b <= 2 and c-1 != 3", ["<=", "and", "!="]],
  ["comment", 'a = "#1" # b = 2\nc = [ # d\n]', ["# b = 2", "# d"]],
  ["string", String.raw`a = "C:\new\\", b = "x"`, ['"', String.raw`C:\new`, '"', '"', "x", '"']],
  ["keyword.operator.range", "a = 0..1\nb = ../c", [".."]],
  ["keyword.other.step", "a = 1..9 step 2\nstep = 1\nstep 1 2", ["step"]],
  ["support.constant", "a = [pso,\n  de]\npso 1", ["pso", "de"]],
  ["constant.language", "a = true\ngrid {\n  1 X X1\n}", ["true", "X"]],
  ["support.type", 'a = [1, 2\nb = "open\nc = 1', ["a", "b", "c"]],
])("%s in %j", (scope, text, expected) => {
  expect(marked(text, scope)).toEqual(expected);
});

test("numbers are what the lexer takes for numbers", () => {
  const text = `${STAND_IN}\na = -1..+2e3 step .5\n007 1e3 3rd a-1 p1 1.2.3 200_000 1_ 镇1\n`;
  const numbers = lex(text).tokens.filter(({ tokenType }) => tokenType === Numeral);
  expect(marked(text, "constant.numeric")).toEqual(numbers.map(({ image }) => image));
});
