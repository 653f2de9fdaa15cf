import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFormula } from "../../src/grammar/formula/parse.ts";
import { printFormula } from "../../src/grammar/formula/print.ts";

const LEAVES = [
  "0",
  "1_500",
  "2.5e-3",
  "load",
  "größe",
  "android",
  "point.x",
  'depot."Cold room"',
  '"a, \\"b\\" # c"',
];
/** By how tightly they bind. */
const LEVELS = [
  ["or"],
  ["and"],
  [],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/"],
  [],
  ["^"],
];

/** A formula's shape, with how tightly its top binds and a spelling that has only the brackets it needs. */
const formulas = fc.letrec((tie) => {
  const gap = fc.constantFrom("", " ", "  ");
  const at = ({ level, text }, least) => (level < least ? `(${text})` : text);
  const binary = fc
    .tuple(fc.constantFrom(...LEVELS.flat()), tie("any"), tie("any"), gap)
    .map(([operator, a, b, space]) => {
      const level = LEVELS.findIndex((each) => each.includes(operator));
      const [left, right] = { 3: [4, 4], 7: [8, 6] }[level] ?? [level, level + 1];
      const text = [at(a, left), operator, at(b, right)].join(level < 2 ? " " : space);
      return { level, text, shape: [operator, a.shape, b.shape] };
    });
  const unary = fc.tuple(fc.constantFrom("not", "-"), tie("any")).map(([operator, a]) => {
    const level = operator === "not" ? 2 : 6;
    return { level, text: `${operator} ${at(a, level)}`, shape: [operator, a.shape] };
  });
  const call = fc
    .tuple(
      fc.constantFrom("min", "if", "sqrt"),
      fc.array(tie("any"), { minLength: 1, maxLength: 3 }),
      gap,
    )
    .map(([name, all, space]) => ({
      level: 8,
      text: `${name}(${all.map(({ text }) => text).join(`,${space}`)})`,
      shape: [name, ...all.map(({ shape }) => shape)],
    }));
  const leaf = fc.constantFrom(...LEAVES).map((text) => ({ level: 8, text, shape: text }));
  return { any: fc.oneof({ maxDepth: 4 }, leaf, binary, binary, unary, call) };
}).any;

function shapeOf(node) {
  if (node.kind === "brackets") return shapeOf(node.operands[0]);
  if (!node.operands) return printFormula(node);
  return [(node.operator ?? node.name).text, ...node.operands.map(shapeOf)];
}

test("a formula parses by the usual precedence, and what is printed parses back the same", () => {
  fc.assert(
    fc.property(formulas, ({ text, shape }) => {
      const printed = printFormula(parseFormula(text, 0));
      expect(shapeOf(parseFormula(text, 0))).toEqual(shape);
      expect(shapeOf(parseFormula(printed, 0))).toEqual(shape);
      expect(printFormula(parseFormula(printed, 0))).toBe(printed);
    }),
    { numRuns: 1000 },
  );
});
