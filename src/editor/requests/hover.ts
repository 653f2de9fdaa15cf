import type { Hover, MarkupKind } from "vscode-languageserver";
import { lookupSetting, type SettingInfo } from "../../compiler/settings/catalog.ts";
import type { Span } from "../../diagnostics/source.ts";
import { quoted } from "../../diagnostics/wording.ts";
import {
  itemsOf,
  type Block,
  type Broken,
  type Row,
  type Setting,
  type Statement,
} from "../../grammar/tree.ts";
import type { Experiment } from "../../model/run-plan.ts";
import type { Analysis } from "../analysis.ts";
import { formulasOf } from "../formulas.ts";
import { describeExperiment } from "../hover/experiment.ts";
import { describeFormula, describeValue } from "../hover/formula.ts";
import { describeGridCell } from "../hover/grid-cell.ts";
import { describeOperating } from "../hover/operating.ts";
import { describeInherited, describeOrigin, describeReplaced } from "../hover/origins.ts";
import { describeSetting } from "../hover/setting.ts";
import { writtenValue } from "../hover/written.ts";
import { inherited, optimizerNamed, replaced } from "../origins.ts";
import { placesFor } from "../places.ts";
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
  const { catalog } = analysis;
  const written = [...namesOf(blocks), ...own.map(({ text }) => text)];
  const names = catalog.withoutAxisWord(written);
  if (names !== written && names.length === 1)
    return statement.kind === "block" && statement.label
      ? { span, paragraphs: describeNamedValue(written[2], statement.label.text) }
      : undefined;
  const setting = catalog.lookup(names);
  if (!setting) return undefined;
  const named = index < 0 && statement.kind === "setting" && nameInList(statement, setting, place);
  if (named) return named;
  const formulas =
    statement.kind === "setting" && formulasOf({ statement, names: written }, catalog);
  const inFormula = (formulas || []).flatMap(
    (each) => describeFormula(analysis, each, offset) ?? [],
  );
  if (inFormula.length > 0) return inFormula[0];

  const experiment = experimentBlock(statement.kind === "block" ? [...blocks, statement] : blocks);
  const within =
    blocks.length > 0 && experiment ? (experiment.label?.text ?? "default") : undefined;
  const paragraphs = [
    describeSetting(setting),
    ...(formulas || []).flatMap((each) => describeValue(analysis, each)),
    describeReplaced(replaced(analysis, statement, within)),
  ];
  if (setting.kind === "block") {
    paragraphs.push(
      describeInherited(
        inherited(analysis).filter(({ path }) => path.startsWith(`${setting.path}.`)),
      ),
    );
  }
  if (setting.path.startsWith("costs.operating") && !names.includes("matrix")) {
    paragraphs.push(describeOperating(analysis.tree, experiment));
  }
  if (setting.path === "experiment" || setting.path === "matrix") {
    const compiled = compiledExperiment(analysis, experiment);
    paragraphs.push(compiled && describeExperiment(compiled));
  }
  return { span, paragraphs };
}

function describeNamedValue(word: string, label: string): string[] {
  return [
    `${quoted(label)}, a value of the axis ${quoted(word)}`,
    `Its cells take these settings over the experiment's. To run it alone, add ${quoted(`--set ${word}=${/\s/.test(label) ? `"${label}"` : label}`)}.`,
  ];
}

/** The place or optimizer that a name stands for. */
function nameInList(
  { value }: Setting,
  { path, schema }: SettingInfo,
  { analysis, offset }: Place,
): Note | undefined {
  const span = itemsOf(value).find((item) => touches(item, offset));
  if (!span || !("text" in span)) return undefined;
  const optimizer = path === "algorithm" && optimizerNamed(analysis, span.text);
  if (optimizer)
    return {
      span,
      paragraphs: [`Your own ${describeOrigin(optimizer)}. It runs only with \`--allow-code\`.`],
    };
  const lists =
    schema["x-names"] && analysis.problem ? placesFor(analysis.problem, schema["x-names"]) : [];
  const list = lists.find(({ names }) => names.includes(span.text));
  return (
    list && {
      span,
      paragraphs: [quoted(span.text), `${list.describe(list.names.indexOf(span.text))}.`],
    }
  );
}

function rowNote(row: Row, { analysis, offset, blocks }: Place): Note | undefined {
  const cell = row.cells.find((candidate) => touches(candidate, offset));
  const block = blocks.at(-1);
  if (!cell) return undefined;
  if (!block) {
    if (row.cells[0].text === "extends") {
      const help =
        "This file takes every setting and experiment of that one, unless it gives its own.";
      return { span: cell, paragraphs: [help, describeInherited(inherited(analysis))] };
    }
    const title = "The scenario's title. Without one, it is the file's name.";
    return row.cells[0].text === "scenario" ? { span: cell, paragraphs: [title] } : undefined;
  }
  const names = analysis.catalog.withoutAxisWord(namesOf(blocks));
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
