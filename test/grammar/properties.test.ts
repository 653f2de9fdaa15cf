import fc from "fast-check";
import { expect, test } from "vitest";
import { ClapError } from "../../src/diagnostics/errors.ts";
import { Source } from "../../src/diagnostics/source.ts";
import { formatSource } from "../../src/grammar/print/format.ts";
import { meaningOf, mutated, parseText, STAND_IN, tokenSoup, wellFormedText } from "./support.ts";

const SCALE = Number(process.env.PROPERTY_SCALE ?? 1);
const formatted = (text) => formatSource(new Source("a.clap", text));
const commentsOf = ({ comments }) => comments.map(({ text }) => text.trimEnd());

async function expectSafeFormatting(text) {
  const before = parseText(text);
  const once = await formatted(text);
  const after = parseText(once);
  expect(after.diagnostics).toEqual([]);
  expect(meaningOf(after.tree)).toEqual(meaningOf(before.tree));
  expect(commentsOf(after.tree)).toEqual(commentsOf(before.tree));
  expect(await formatted(once)).toBe(once);
}

test("formatting keeps the meaning and every comment, and twice is as once", async () => {
  await fc.assert(fc.asyncProperty(wellFormedText, expectSafeFormatting), { numRuns: 150 * SCALE });
});

test.each([
  ["mutated or truncated scenario", mutated(STAND_IN), 150],
  ["mutated untidy text", wellFormedText.chain(mutated), 150],
  ["jumble of tokens", tokenSoup, 600],
])("any %s is formatted safely, or refused with located errors", async (_, texts, runs) => {
  const property = fc.asyncProperty(texts, async (text) => {
    // Prettier empties a file of nothing but spaces, however unusual, without parsing it.
    fc.pre(text.trim() !== "");
    const { tree, diagnostics } = parseText(text);
    if (diagnostics.length === 0) {
      if (/"(broken|damaged":true)/.test(JSON.stringify(tree))) throw new Error("silent damage");
      return expectSafeFormatting(text);
    }
    const lines = text.split(/\r\n?|\n/);
    for (const { range, message } of diagnostics) {
      expect(range.column).toBeLessThanOrEqual(lines[range.line - 1].length + 1);
      expect(message).not.toMatch(/undefined|NaN/);
    }
    await expect(formatted(text)).rejects.toBeInstanceOf(ClapError);
  });
  await fc.assert(property, { numRuns: runs * SCALE });
});
