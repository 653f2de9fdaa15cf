import { distinctStems } from "../file-names.ts";
import { COLUMN_GAP, entryLines, fitted, type Fit } from "./latex-fit.ts";
import { CHARACTER_MACRO, escapeLatex } from "./latex-text.ts";
import { markedNote, type Entry, type TextTable } from "./table.ts";

/** A float cannot break across pages. */
const MOST_LINES_ON_A_PAGE = 34;

/** Tables in the style of `booktabs`, after a comment that names the packages they need. */
export function latexTables(tables: readonly TextTable[]): string {
  return withPreamble(
    labelled(tables)
      .map(([, text]) => text)
      .join("\n"),
  );
}

/** The same, as a file for each table. */
export function latexFiles(tables: readonly TextTable[]): [path: string, text: string][] {
  return labelled(tables).map(([label, text]) => [`${label}.tex`, withPreamble(text)]);
}

/** pdfLaTeX takes only ASCII in a label. A table that is split has its label on the first part. */
function labelled(tables: readonly TextTable[]): [label: string, text: string][] {
  const names = tables.map(({ name, title }) =>
    (name ?? title).normalize("NFD").replace(/\p{M}/gu, ""),
  );
  return distinctStems(names, /[a-z0-9]+/g).map((label, i) => {
    const parts = fitted(tables[i]).map((fit, part) =>
      latexTable(tables[i], fit, part > 0 ? undefined : label),
    );
    return [label, parts.join("\n")];
  });
}

function withPreamble(text: string): string {
  const packages = `booktabs,graphicx${text.includes("\\begin{longtable}") ? ",longtable" : ""}`;
  const macro = text.includes("\\clapchar{") ? `${CHARACTER_MACRO}\n` : "";
  return `% Needs \\usepackage{${packages}}\n${macro}${text}`;
}

function latexTable(table: TextTable, { size, columns, widths }: Fit, label?: string): string {
  const sides = columns.map((column) => table.columns[column].align[0]);
  let lines = 0;
  const rowOf = (row: readonly Entry[], anchor: "t" | "b"): string => {
    const cells = columns.map((column, i) => entryLines(row[column], widths[i]));
    lines += Math.max(...cells.map(({ length }) => length));
    const texts = cells.map((cell, i) => latexEntry(row[columns[i]], cell, anchor, sides[i]));
    return `${texts.join(" & ")} \\\\`;
  };
  const headings = table.columns.map(({ heading }) => heading);
  const head = `\\toprule\n${rowOf(headings, "b")}\n\\midrule`;
  const body = `${table.rows.map((row) => rowOf(row, "t")).join("\n")}\n\\bottomrule`;
  const caption =
    label === undefined
      ? captionOf(table, true)
      : `${captionOf(table, false)}\\label{tab:${label}}`;
  const type = `\\${size}\\setlength{\\tabcolsep}{${COLUMN_GAP / 2}em}`;
  const layout = `@{}${sides.join("")}@{}`;
  if (lines > MOST_LINES_ON_A_PAGE) {
    return `{${type}
\\begin{longtable}{${layout}}
${caption} \\\\
${head}
\\endfirsthead
${head}
\\endhead
${body}
\\end{longtable}}
`;
  }
  // The fit is for one column of a standard class. On a narrower page, the table is scaled down.
  return `\\begin{table}[htbp]
\\centering${type}
${caption}\\smallskip
\\sbox0{\\begin{tabular}{${layout}}
${head}
${body}
\\end{tabular}}
\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi
\\end{table}
`;
}

function captionOf(table: TextTable, continued: boolean): string {
  const words = continued ? [`${table.title} (continued)`] : [table.title, markedNote(table)];
  const text = escapeLatex(words.filter(Boolean).join(". "));
  // The list of tables is set before our macro is defined.
  const plain = escapeLatex(words[0]).replace(/\\clapchar\{.\}\{(\w+)\}/gu, "U+$1");
  return `\\caption${text.includes("\\clapchar{") ? `[{${plain}}]` : ""}{${text}}`;
}

function latexEntry(entry: Entry, lines: string[], anchor: string, side: string): string {
  const { strong, mark } = typeof entry === "string" ? { strong: false, mark: "" } : entry;
  const texts = lines.map(escapeLatex).map((line) => (strong ? `\\textbf{${line}}` : line));
  // The mark hangs in the gap between columns, so that digits stay in line.
  if (mark) texts[0] += `\\rlap{\\textsuperscript{${escapeLatex(mark)}}}`;
  if (texts.length === 1) return texts[0];
  return `\\begin{tabular}[${anchor}]{@{}${side}@{}}${texts.join("\\\\")}\\end{tabular}`;
}
