import { expect, test } from "vitest";
import { openText } from "./client.ts";

const files = {
  "towns.csv": "name,x,y,demand,Tier,Opening hours\nA,0,0,1,gold,8\nB,9,9,2,,24\n",
  "base.clap": "let { rate = 2 }\nlet.twice = 2*rate\n",
};
const HEAD = `points.file = "towns.csv"
sites {
  name x y "Cold room"
  S 1 1 yes
}
require "cold" { then = depot."Cold room" == "yes" }
let { freight = 0.9, yearly = freight * 250 }
`;
const open = (marked) => openText(HEAD + marked, { files });

test.each([
  ['cost "a" { per_unit = point.‸ }', ["Tier", "Opening hours", "demand"], ["Cold room", "sqrt"]],
  ['require "a" { if = point.Tier == "gold", then = depot.‸', ["Cold room"], ["Tier"]],
  ['cost "a" { per_depot = min(3, ‸) }', ["load", "depot", "freight", "sqrt"], ["distance"]],
  ['cost "a" {\n  per_lane = 1 +\n    am‸\n}', ["amount", "distance"], ["load", "per_unit"]],
  ['cost "a" { per_depot = load, ‸ }', ["per_unit"], ["load"]],
  ["depots.max_load = 2 * ‸", ["freight", "yearly"], ["load"]],
  ["points.where = point.‸", ["Tier"], []],
  ['measure "co2" { per_depot = 1 }\nminimize = ‸', ["co2", "cost"], []],
])("%j offers %j and not %j", async (marked, wanted, unwanted) => {
  const labels = (await (await open(marked)).ask("completion")).map(({ label }) => label);
  expect(labels).toEqual(expect.arrayContaining(wanted));
  expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
});

test("nothing is offered inside a text or a number", async () => {
  for (const marked of ['points.where = point.Tier == "go‸"', "let.a = 1.‸"])
    expect(await (await open(marked)).ask("completion")).toEqual([]);
});

test.each(["point.Op‸ > 1", 'point."Op‸" > 1'])("%j gets quotes around a header", async (text) => {
  const document = await open(`points.where = ${text}`);
  const { textEdit } = (await document.ask("completion")).find(({ label }) => label.includes(" "));
  expect(document.withEdits([textEdit])).toBe(`${HEAD}points.where = point."Opening hours" > 1`);
});

test.each([
  ['cost "a" { per_unit = distance * year‸ly }', "`yearly` is 225."],
  ['cost "a" { per_unit = dist‸ance * yearly }', "The distance between"],
  ['cost "a" { per_depot = sq‸rt(load) }', "The square root."],
  ["depots.max_load = 2 * fre‸ight", "`2 * freight` is 1.8."],
  ["let.da‸ily = yearly / 250", "`yearly / 250` is 0.9."],
  ["depots.max_load = fre‸ight", "`freight` is 0.9."],
])("the hover on %j says %j", async (marked, wanted) => {
  expect((await (await open(marked)).ask("hover")).contents.value).toContain(wanted);
});

test("a let is renamed in formulas, words, axes and the base, and nowhere else", async () => {
  const text = (name) => `extends "base.clap"
points.file = "towns.csv"
depots { max = ${name}, max_load = 5*${name}+let.${name} }
units.money = rate
cost "rate" { per_unit = ${name} * (point.name == "rate") }
experiment "rate" { matrix { let.${name} = [1, 2] } }
`;
  const document = await openText(text("rate").replace("max = ra", "max = ra‸"), { files });
  expect(document.textAt(await document.ask("prepareRename"))).toBe("rate");
  const { changes } = await document.ask("rename", { newName: "price" });
  expect(document.withEdits(changes[document.uri])).toBe(text("price"));
  const base = changes[document.uri.replace("a.clap", "base.clap")];
  expect(base.map(({ range }) => [range.start.line, range.start.character])).toEqual([
    [0, 6],
    [1, 14],
  ]);
  expect((await document.ask("definition")).range).toEqual(base[0].range);
});

test.each(["load", "yearly", "a-b", ""])("a let cannot be renamed to %j", async (newName) => {
  const document = await open("depots.max_load = fre‸ight");
  await expect(document.ask("rename", { newName })).rejects.toThrow(/already|own|letters/);
});

test("only a let can be renamed", async () => {
  expect(await (await open('cost "a" { per_depot = lo‸ad }')).ask("prepareRename")).toBeNull();
});
