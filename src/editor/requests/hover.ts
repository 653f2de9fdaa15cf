import type { Hover, MarkupKind } from "vscode-languageserver";
import { lookupSetting } from "../../compiler/settings/catalog.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Block, Broken, Row, Setting, Statement } from "../../grammar/tree.ts";
import type { Experiment } from "../../model/run-plan.ts";
import type { Analysis } from "../analysis.ts";
import { describeExperiment } from "../hover/experiment.ts";
import { describeGridCell } from "../hover/grid-cell.ts";
import { describeOperating } from "../hover/operating.ts";
import { describeSetting } from "../hover/setting.ts";
import { writtenValue } from "../hover/written.ts";
import { rangeOf, touches } from "../positions.ts";

/** The offset, and the blocks around the statement that it is in. */
interface Place {
  readonly analysis: Analysis;
  readonly offset: number;
  readonly blocks: readonly Block[];
}

interface Note {
  readonly span: Span;
  readonly paragraphs: readonly (string | undefined)[];
}

export function hover(analysis: Analysis, offset: number, kind: MarkupKind): Hover | null {
  const note = noteIn(analysis.tree.statements, { analysis, offset, blocks: [] });
  if (!note) return null;
  const value = note.paragraphs.filter((paragraph) => paragraph !== undefined).join("\n\n");
  return { contents: { kind, value }, range: rangeOf(analysis.source, note.span) };
}

function noteIn(statements: readonly Statement[], place: Place): Note | undefined {
  const { offset, blocks } = place;
  const statement = statements.find((candidate) => touches(candidate, offset));
  if (!statement) return undefined;
  if (statement.kind === "row") return rowNote(statement, place);
  if (statement.kind !== "block" || offset <= statement.body.start)
    return nameNote(statement, place);
  return noteIn(statement.statements, { ...place, blocks: [...blocks, statement] });
}

function namesOf(blocks: readonly Block[]): string[] {
  return blocks.flatMap(({ path }) => path.map(({ text }) => text));
}

/** Each name of a path speaks for itself; a value or label speaks for the whole path. */
function nameNote(statement: Setting | Block | Broken, place: Place): Note | undefined {
  const { analysis, offset, blocks } = place;
  const { path = [] } = statement;
  const index = path.findIndex((name) => touches(name, offset));
  const tail =
    statement.kind === "setting"
      ? statement.value
      : statement.kind === "block"
        ? statement.label
        : undefined;
  const span = index < 0 ? tail : path[index];
  if (!span || !touches(span, offset)) return undefined;
  const own = index < 0 ? path : path.slice(0, index + 1);
  const names = [...namesOf(blocks), ...own.map(({ text }) => text)];
  const setting = lookupSetting(names);
  if (!setting) return undefined;

  const paragraphs: (string | undefined)[] = [describeSetting(setting)];
  const experiment = experimentBlock(statement.kind === "block" ? [...blocks, statement] : blocks);
  if (setting.path.startsWith("costs.operating") && !names.includes("matrix")) {
    paragraphs.push(describeOperating(analysis.tree, experiment));
  }
  if (setting.path === "experiment" || setting.path === "matrix") {
    const compiled = compiledExperiment(analysis, experiment);
    paragraphs.push(compiled && describeExperiment(compiled));
  }
  return { span, paragraphs };
}

function rowNote(row: Row, { analysis, offset, blocks }: Place): Note | undefined {
  const cell = row.cells.find((candidate) => touches(candidate, offset));
  const block = blocks.at(-1);
  if (!cell) return undefined;
  if (!block) {
    const title = "The scenario's title. Without one, it is the file's name.";
    return row.cells[0].text === "scenario" ? { span: cell, paragraphs: [title] } : undefined;
  }
  const names = namesOf(blocks);
  if (lookupSetting(names)?.rows !== "grid")
    return tableNote(cell, row.cells.indexOf(cell), block, names);
  const experiment = experimentBlock(blocks);
  const problem = experiment
    ? compiledExperiment(analysis, experiment)?.cells[0]?.problem
    : analysis.problem;
  const text = describeGridCell(cell, row, {
    grid: block,
    map: problem?.map,
    writtenX: writtenValue(analysis.tree, experiment, "map.x"),
    writtenY: writtenValue(analysis.tree, experiment, "map.y"),
  });
  return { span: cell, paragraphs: [text] };
}

/** Names a value's column, as the header of a long table is out of sight. */
function tableNote(
  span: Span,
  column: number,
  table: Block,
  names: readonly string[],
): Note | undefined {
  const header = table.statements.find(({ kind }) => kind === "row" || kind === "broken");
  if (header?.kind !== "row" || lookupSetting(names)?.rows !== "table") return undefined;
  const setting = lookupSetting([...names, "columns", header.cells[column]?.text ?? ""]);
  return setting && { span, paragraphs: [`\`${setting.name}\``, setting.help] };
}

function experimentBlock([outermost]: readonly Block[]): Block | undefined {
  return outermost?.path[0].text === "experiment" ? outermost : undefined;
}

function compiledExperiment(
  { experiments }: Analysis,
  block: Block | undefined,
): Experiment | undefined {
  return block && experiments.find(({ name }) => name === (block.label?.text ?? "default"));
}
