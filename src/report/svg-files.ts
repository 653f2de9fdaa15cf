import { figuresIn, type Figure, type Section } from "./content.ts";
import { FONT_SIZE, LINE_HEIGHT, stacked, svgOf, textAt } from "./drawing/drawing.ts";
import type { Drawing } from "./drawing/drawing.ts";
import { distinctStems } from "./file-names.ts";
import { wrapped } from "./text-width.ts";

const MARGIN = 16;

/** Each figure as a file's name and text. */
export function svgFiles(report: Section): Map<string, string> {
  const figures = figuresIn(report.items);
  const stems = distinctStems(figures.map(({ name }) => name));
  return new Map(
    figures.map((figure, i) => [`${stems[i]}.svg`, `${svgOf(alone(figure), figure.caption)}\n`]),
  );
}

/** A file shows no caption, so what the figure leaves out is written under it. */
function alone({ drawing, omitted }: Figure): Drawing {
  if (!omitted) return drawing;
  const lines = wrapped(omitted.trim(), (drawing.width - 2 * MARGIN) / FONT_SIZE);
  const height = lines.length * LINE_HEIGHT + 8;
  const markup = textAt(MARGIN, height / 2, lines, 'text-anchor="start"');
  return stacked(drawing, { width: drawing.width, height, markup });
}
