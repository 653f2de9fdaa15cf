import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { isFormulaPath, LABEL } from "../formula/find.ts";
import { parseFormula } from "../formula/parse.ts";
import { printFormula } from "../formula/print.ts";
import {
  pathText,
  type Block,
  type List,
  type Range,
  type Row,
  type Statement,
  type Tree,
  type Value,
} from "../tree.ts";
import { SourceLines, type Contents, type Line } from "./lines.ts";
import { Columns } from "./columns.ts";

const { fill, group, hardline, ifBreak, indent, join, line, lineSuffix, softline } = builders;

/** Lays out a tree that has no syntax errors. Values but formulas are copied as they are spelt. */
export function printTree(tree: Tree, text: string): Doc {
  const layout = new SourceLines(text, tree.comments);
  const { lines } = layout.contents(tree.statements, tree, false);
  return [
    printLines(lines, (statement) => printStatement(statement, layout, [])),
    lines.length > 0 ? hardline : "",
  ];
}

/** `outer` are the heads of the blocks around it. */
function printStatement(statement: Statement, layout: SourceLines, outer: readonly string[]): Doc {
  switch (statement.kind) {
    case "setting": {
      const name = pathText(statement.path);
      const { value } = statement;
      const isFormula = value.kind === "word" && isFormulaPath([...outer, name]);
      const read = isFormula ? parseFormula(value.text, value.start) : undefined;
      return [name, " = ", read && "kind" in read ? printFormula(read) : printValue(value, layout)];
    }
    case "block":
      return printBlock(statement, layout, outer);
    case "row":
      return cellsOf(statement, layout).join(" ");
    case "broken":
      return layout.spelling(statement);
  }
}

function printBlock(block: Block, layout: SourceLines, outer: readonly string[]): Doc {
  const { path, label, body, statements } = block;
  const names = [...outer, pathText(path), ...(label ? [LABEL] : [])];
  const head = `${pathText(path)}${label ? ` ${layout.spelling(label)}` : ""} {`;
  const rows = statements.filter((statement) => statement.kind === "row");
  if (statements.length > 0 && rows.length === 0 && !layout.spelling(body).includes("\n")) {
    const parts = statements.map((statement) => printStatement(statement, layout, names));
    return [head, group([indent([line, join([ifBreak("", ","), line], parts)]), line, "}"])];
  }
  const table = new Columns();
  for (const row of rows) table.measure(cellsOf(row, layout));
  const print = (statement: Statement, hasComment: boolean): Doc =>
    statement.kind === "row"
      ? table.print(cellsOf(statement, layout), hasComment)
      : printStatement(statement, layout, names);
  return [head, printEnclosed(layout.contents(statements, body, true), print), "}"];
}

function cellsOf({ cells }: Row, layout: SourceLines): string[] {
  return cells.map((cell) => layout.spelling(cell));
}

function printValue(value: Value, layout: SourceLines): Doc {
  if (value.kind === "list") return printList(value, layout);
  // A formula on several lines keeps its breaks, and the comments between them.
  if (value.kind === "formula" && !layout.spelling(value).includes("\n"))
    return printFormula(value.expression);
  return value.kind === "range" ? printRange(value) : layout.spelling(value);
}

function printRange({ from, to, step }: Range): string {
  const dots = from.text.endsWith(".") || to.text.startsWith(".") ? " .. " : "..";
  return `${from.text}${dots}${to.text}${step ? ` step ${step.text}` : ""}`;
}

/** A list stays open if it has a line break after its bracket. Numbers then fill their lines. */
function printList(list: List, layout: SourceLines): Doc {
  const contents = layout.contents(list.items, list, true);
  if (
    contents.opening ||
    contents.lines.some(({ comment }) => comment) ||
    list.items.length === 0
  ) {
    return ["[", printEnclosed(contents, (item) => [printValue(item, layout), ","]), "]"];
  }
  const last = list.items.length - 1;
  const id = Symbol("list");
  const items = list.items.map((item, index) => [
    printValue(item, layout),
    index < last ? "," : ifBreak(",", "", { groupId: id }),
  ]);
  const parts = join(line, items);
  const allNumbers = list.items.every(({ kind }) => kind === "number");
  const shouldBreak = layout.text.slice(list.start, list.items[0].start).includes("\n");
  return group(["[", indent([softline, allNumbers ? fill(parts) : parts]), softline, "]"], {
    id,
    shouldBreak,
  });
}

type Print<Item> = (item: Item, hasComment: boolean) => Doc;

function printEnclosed<Item>({ opening, lines }: Contents<Item>, print: Print<Item>): Doc {
  if (lines.length === 0) return opening ? [trailing(opening), hardline] : "";
  return [trailing(opening), indent([hardline, printLines(lines, print)]), hardline];
}

function printLines<Item>(lines: readonly Line<Item>[], print: Print<Item>): Doc {
  const parts: Doc[] = [];
  for (const { item, comment, afterBlank } of lines) {
    if (parts.length > 0) parts.push(hardline);
    if (afterBlank) parts.push(hardline);
    parts.push(item ? print(item, comment !== undefined) : comment!);
    if (item && comment) parts.push(trailing(comment));
  }
  return parts;
}

/** A comment takes no part in deciding whether its line fits. */
function trailing(comment: string | undefined): Doc {
  return comment ? lineSuffix(` ${comment}`) : "";
}
