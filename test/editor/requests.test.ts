import { describe, expect, test } from "vitest";
import { STAND_IN } from "../grammar/support.ts";
import { codesOf, openText, startClient, VALID } from "./client.ts";

describe("quick fixes", () => {
  async function actionsAt(marked, options) {
    const document = await openText(marked, options);
    const range = { start: document.position, end: document.position };
    const actions = await document.ask("codeAction", { range, context: { diagnostics: [] } });
    const apply = ({ edit }) => document.withEdits(edit.changes[document.uri]);
    return { document, actions, apply };
  }

  test.each([
    ["ru‸ns: 30", "runs = 30"],
    ["ru‸ns 30", "runs = 30"],
    ["map.dis‸tanse = euclidean", "map.distance = euclidean"],
    ["map.distance = eucli‸dian", "map.distance = euclidean"],
  ])("%s becomes %s", async (marked, expected) => {
    const { actions, apply } = await actionsAt(VALID + marked);
    expect(actions.map(apply)).toEqual([VALID + expected]);
  });

  test("none is offered away from the diagnostic", async () => {
    expect((await actionsAt(`‸${VALID}runs: 30`)).actions).toEqual([]);
  });

  test.each([
    ["the scenario", `${VALID}experiment "a" {\n  ru‸ns = 2\n}\n`],
    [
      "a data file",
      'map { x = 0..500, y = 0..900 }\npoints {\n  fi‸le = "a.csv"\n}\ndepots.max = 1',
    ],
  ])("a warning in %s can be silenced", async (_, marked) => {
    const files = { "a.csv": "x,y,demand\n0,0,1\n9,9,1\n400,400,1\n900,700,1\n" };
    const { document, actions, apply } = await actionsAt(marked, { files });
    const [code] = codesOf(await document.diagnostics);
    const text = apply(actions.find(({ title }) => title === `Silence \`${code}\` here`));
    expect(await document.change({ text })).toEqual([]);
  });
});

describe("formatting", () => {
  const editsFor = async (text) => {
    const document = await openText(text);
    const edits = await document.ask("formatting", {
      options: { tabSize: 8, insertSpaces: false },
    });
    return { edits, result: document.withEdits(edits) };
  };

  test("replaces only the lines that change", async () => {
    const { edits, result } = await editsFor(STAND_IN.replace("max = 5", "max=5"));
    expect(edits.map(({ newText }) => newText)).toEqual(["  max = 5\n"]);
    expect(result).toBe(STAND_IN);
  });

  test.each([
    ["a=1\r\n\r\n\r\n", "a = 1\r\n"],
    ["a = 1\n\n\na = 1", "a = 1\n\na = 1\n"],
  ])("%j", async (text, expected) => {
    expect((await editsFor(text)).result).toBe(expected);
  });

  test.each([STAND_IN, "a=1\nb: 2"])(
    "leaves a formatted or unparsable text alone",
    async (text) => {
      expect((await editsFor(text)).edits).toEqual([]);
    },
  );
});

describe("the outline", () => {
  const text = `${VALID}experiment "a" {\n  runs = 30\n  seed: 1\n}`;

  test("nests, and counts a table's rows", async () => {
    expect(await (await openText(text)).ask("documentSymbol")).toMatchObject([
      { name: "points", detail: "2 rows", children: [] },
      { name: "depots", children: [{ name: "max", detail: "1" }] },
      {
        name: 'experiment "a"',
        range: { start: { line: 6 }, end: { line: 9 } },
        children: [{ name: "runs" }],
      },
    ]);
  });

  test("is flat for a client that cannot nest", async () => {
    const symbols = await (await openText(text, { capabilities: {} })).ask("documentSymbol");
    expect(symbols[2]).toMatchObject({ name: "max", containerName: "depots", location: {} });
  });
});

test("blocks, long lists and runs of comments fold", async () => {
  const document = await openText("# a\n# b\nmap { # c\n  x = [\n    1,\n    2]\n}\nd { e = 1 }");
  expect(await document.ask("foldingRange")).toEqual([
    { startLine: 0, endLine: 1, kind: "comment" },
    { startLine: 2, endLine: 5 },
    { startLine: 3, endLine: 5 },
  ]);
});

test("data files are links, from the scenario's folder", async () => {
  const client = await startClient();
  const text =
    String.raw`points { file = "..\a #1.csv", sheet = "b" }` +
    '\nmap.forbid "c" { file = "c.geojson" }';
  const document = client.open(text, client.uriOf("deep/a.clap"));
  const links = await document.ask("documentLink");
  expect(links.map(({ target }) => target)).toEqual([
    client.uriOf("a #1.csv"),
    client.uriOf("deep/c.geojson"),
  ]);
  expect(document.textAt(links[1].range)).toBe('"c.geojson"');
});

test("a request about a document that is not open gets an empty answer", async () => {
  const document = await openText(VALID);
  await document.close();
  for (const method of ["hover", "completion", "formatting", "documentSymbol"]) {
    expect(await document.ask(method)).toBeNull();
  }
});
