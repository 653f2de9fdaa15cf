// Greedy label placement: each label takes the first free place around its marker, or is left out.
import { FONT_SIZE, textAt } from "../drawing/drawing.ts";
import { ems } from "../text-width.ts";

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Label {
  readonly x: number;
  readonly y: number;
  /** Of its marker, in pixels. */
  readonly radius: number;
  /** The first of these that finds room is set. */
  readonly texts: readonly string[];
  /** Is set in bold, and no other label may hide its marker. */
  readonly major?: boolean;
  /** It has no marker of its own, and gets a dot if it finds room. */
  readonly hasDot?: boolean;
}

/** East and north of the marker, from the place that map makers prefer most. */
// prettier-ignore
const PLACES = [[1, 1], [1, 0], [1, -1], [-1, 1], [-1, 0], [-1, -1], [0, 1], [0, -1]];
const HALO = 'stroke="#fff" stroke-width="4" stroke-linejoin="round" paint-order="stroke"';

/** Takes positions in pixels, and labels in their order of importance. */
export function placedLabels(labels: readonly Label[], frame: Rectangle): string {
  const markers = labels.filter(({ major }) => major);
  const taken = markers.map(({ x, y, radius: r }) => around(x, y, r, r));
  const isFree = (box: Rectangle): boolean =>
    box.left >= frame.left &&
    box.right <= frame.right &&
    box.top >= frame.top &&
    box.bottom <= frame.bottom &&
    !taken.some((other) => overlap(box, other));

  const texts = labels.map(({ x, y, radius, texts: choices, major, hasDot }) => {
    const size = major ? FONT_SIZE : FONT_SIZE - 1;
    for (const text of choices) {
      const [across, up] = [(ems(text) * size * (major ? 1.08 : 1)) / 2 + 1, size * 0.6];
      for (const [east, north] of PLACES) {
        const sideways = east === 0 ? 0 : east * (radius + 1 + across);
        const lift = north * (east === 0 ? radius + 1 + up : radius * 0.5 + up);
        const box = around(x + sideways, y - lift, across, up);
        if (!isFree(box)) continue;
        taken.push(box);
        const anchor = ["end", "middle", "start"][east + 1];
        const look = major ? 'font-weight="bold"' : `font-size="${size}" fill="#4d4d4d"`;
        const start = x + east * (radius + 2);
        const dot = hasDot
          ? `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="1.8" stroke-width="2"/>`
          : "";
        return dot + textAt(start, y - lift, text, `text-anchor="${anchor}" ${look}`);
      }
    }
    return "";
  });
  return `<g ${HALO}>${texts.join("")}</g>`;
}

function around(x: number, y: number, across: number, up: number): Rectangle {
  return { left: x - across, right: x + across, top: y - up, bottom: y + up };
}

function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
