import fc from "fast-check";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { mutated, STAND_IN, tokenSoup, wellFormedText } from "../grammar/support.ts";
import { startClient } from "./client.ts";

const REQUESTS = [
  "completion",
  "hover",
  "codeAction",
  "formatting",
  "documentSymbol",
  "foldingRange",
  "documentLink",
];
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };

test("no mutated or truncated scenario crashes or hangs the server", async () => {
  const client = await startClient();
  const document = client.open("");
  await document.diagnostics;
  const texts = fc.oneof(
    { weight: 3, arbitrary: mutated(STAND_IN) },
    { weight: 1, arbitrary: fc.oneof(tokenSoup, wellFormedText) },
  );
  const property = fc.asyncProperty(texts, fc.noBias(fc.nat(1e6)), async (text, place) => {
    const position = TextDocument.create("a", "clap", 1, text).positionAt(
      place % (text.length + 1),
    );
    const params = { position, range: WHOLE, context: { diagnostics: [] }, options: {} };
    const diagnostics = document.change({ text });
    await Promise.all(REQUESTS.map((method) => document.ask(method, params)));
    for (const { range } of await diagnostics) {
      expect(Math.min(range.start.line, range.start.character)).toBeGreaterThanOrEqual(0);
    }
    expect(client.faults).toEqual([]);
  });
  await fc.assert(property, {
    numRuns: 100 * Number(process.env.PROPERTY_SCALE ?? 1),
    timeout: 30_000,
  });
});
