import { markedNote, textOf, type Entry, type TextTable } from "./tables/table.ts";
import type { Figure, Item, Section } from "./content.ts";
import type { Answer } from "./plan/answer.ts";
import { svgOf } from "./drawing/drawing.ts";
import { escapeMarkup } from "./escape.ts";
import { startsWithSymbol } from "./plan/goals.ts";

const STYLE = `
body { max-width: 860px; margin: 1.2rem auto 2rem; padding: 0 1rem; color: #1a1a1a; background: #fff;
  font: 15px/1.5 Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 26px; }
h1 ~ figure { margin: 0.6rem 0; }
h1 ~ p { margin-block: 0.5rem; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #bbb; }
h1, h2, h3, h4, summary, caption, .decision { break-after: avoid; }
summary { margin: 0.3rem 0; cursor: pointer; }
.decision { margin: 1rem 0 0.6rem; font-size: 19px; line-height: 1.35; }
dl { display: grid; grid-template-columns: repeat(3, 1fr); gap: 0.6rem; margin: 0.8rem 0; break-inside: avoid; }
dl.four { grid-template-columns: 3fr 3fr 2fr 2fr; }
dl.five { grid-template-columns: 3.4fr 4.6fr 3.4fr 2.3fr 2.5fr; }
.caveat { margin: 0.8rem 0; padding: 0.4rem 0.7rem; border-left: 4px solid #d55e00; background: #fdf1e7; }
dl + p { font-weight: bold; }
dl div { padding: 0.5rem 0.7rem; border: 1px solid #ccc; border-radius: 4px; }
dl div:first-child { border: 2px solid #0072b2; }
dt, dd { margin: 0; font-size: 13px; color: #555; line-height: 1.4; }
dt:not(.symbol)::first-letter { text-transform: uppercase; }
dd b { display: block; font-size: 17px; color: #1a1a1a; }
figure { margin: 1.8rem 0; break-inside: avoid; }
svg { display: block; max-width: 100%; height: auto; }
figcaption, caption, .note { margin: 0.4rem 0; font-size: 13.5px; text-align: left; }
.table { margin: 1.8rem 0; overflow-x: auto; }
.short { break-inside: avoid; }
table { min-width: 60%; border-collapse: collapse; border-block: 1.5px solid; font-size: 13px;
  font-variant-numeric: tabular-nums; }
thead, .totals { border-block: 1px solid; }
tr { break-inside: avoid; }
th, td { padding: 0.2rem 0.5rem; text-align: left; vertical-align: top; }
th { vertical-align: bottom; }
.right { text-align: right; }
td.right { white-space: nowrap; }
sup { display: inline-block; width: 0; line-height: 0; }
@media (max-width: 560px) { dl, dl.four, dl.five { grid-template-columns: 1fr 1fr; } }
@page { margin: 16mm; }
@media print {
  body { margin: 0 auto; padding: 0; font-size: 13px; }
  h2 { margin-top: 1.2rem; }
  dl div { padding: 0.3rem 0.5rem; }
  .decision, dd b { font-size: 14px; }
  dt, dd, figcaption, caption, .note { font-size: 11px; }
  figure, .table { margin: 1.1rem 0; overflow: visible; }
  svg { max-height: 225mm; }
  table { font-size: 10px; }
  th, td { padding: 0.15rem 0.35rem; }
  td.right { white-space: normal; }
}
`;

const SHORT_TABLE = 25;

/** Forbids every script and request, whatever a name may hold. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** One page that needs nothing else. Figures and tables are numbered in order. */
export function htmlOf({ heading, items }: Section): string {
  const numbers = { Figure: 0, Table: 0 };
  let drawings = 0;
  // What is folded away has no number, so that the numbers in sight leave no gaps.
  const render = (item: Item, level: number, isFolded = false): string => {
    const lead = (kind: keyof typeof numbers): string =>
      isFolded ? "" : `<b>${kind} ${++numbers[kind]}.</b> `;
    if (typeof item === "string") return `<p>${escapeMarkup(item)}</p>`;
    if ("drawing" in item) return figureMarkup(item, lead("Figure"), ++drawings);
    if ("facts" in item) return answerMarkup(item);
    if ("rows" in item) return tableMarkup(item, lead("Table"));
    const title = escapeMarkup(item.heading);
    const inside = item.items
      .map((child) => render(child, level + 1, isFolded || item.folded))
      .join("\n");
    return item.folded
      ? `<details><summary>${title}</summary>\n${inside}\n</details>`
      : `<section><h${level}>${title}</h${level}>\n${inside}\n</section>`;
  };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeMarkup(heading)}</title>
<style>${STYLE}</style>
</head>
<body>
${render({ heading, items }, 1)}
</body>
</html>
`;
}

function figureMarkup({ drawing, caption }: Figure, lead: string, number: number): string {
  const words = `<figcaption>${lead}${escapeMarkup(caption)}</figcaption>`;
  return `<figure>${svgOf(drawing, caption, number)}\n${words}</figure>`;
}

function answerMarkup({ caveats, decision, facts }: Answer): string {
  const tiles = facts.map(({ label, value, detail = "" }) => {
    const [term, figure, rest] = [label, value, detail].map(escapeMarkup);
    return `<div><dt${startsWithSymbol(label) ? ' class="symbol"' : ""}>${term}</dt><dd><b>${figure}</b> ${rest}</dd></div>`;
  });
  const warnings = caveats.map((text) => `<p class="caveat">${escapeMarkup(text)}</p>\n`);
  return `${warnings.join("")}<p class="decision">${escapeMarkup(decision)}</p>\n<dl${facts.length === 4 ? ' class="four"' : facts.length === 5 ? ' class="five"' : ""}>${tiles.join("\n")}</dl>`;
}

function tableMarkup(table: TextTable, lead: string): string {
  const { title, columns, rows } = table;
  const rowMarkup = (entries: readonly Entry[], tag: "th" | "td", isTotal = false): string => {
    const cells = entries.map((entry, column) => {
      const opening = columns[column].align === "right" ? `${tag} class="right"` : tag;
      return `<${opening}>${entryMarkup(entry)}</${tag}>`;
    });
    return `<tr${isTotal ? ' class="totals"' : ""}>${cells.join("")}</tr>`;
  };
  const headings = columns.map(({ heading }) => heading);
  const kinds = `table${rows.length <= SHORT_TABLE ? " short" : ""}`;
  const note = markedNote(table);
  return [
    `<div class="${kinds}"><table><caption>${lead}${escapeMarkup(title)}</caption>`,
    `<thead>${rowMarkup(headings, "th")}</thead><tbody>`,
    ...rows.map((row, i) => rowMarkup(row, "td", table.hasTotals && i === rows.length - 1)),
    `</tbody></table>${note ? `<p class="note">${escapeMarkup(note)}</p>` : ""}</div>`,
  ].join("\n");
}

function entryMarkup(entry: Entry): string {
  // A long path may break after a folder, and so need not widen its table.
  const text = escapeMarkup(textOf(entry)).replace(/\S{25,}/g, (word) =>
    word.replace(/[/_]/g, "$&<wbr>"),
  );
  if (typeof entry === "string") return text;
  const mark = entry.mark ? `<sup>${escapeMarkup(entry.mark)}</sup>` : "";
  return (entry.strong ? `<b>${text}</b>` : text) + mark;
}
