import { printable } from "../diagnostics/printable.ts";

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
const FIRST_LINE_MS = 2000;
const LONGEST_SILENCE_MS = 60_000;
const CLEAR_LINE = "\r\u001b[K";

type Stream = Pick<NodeJS.WriteStream, "write" | "isTTY" | "columns">;

/** A bar with the time left on a terminal; elsewhere plain lines, ever further apart. */
export class ProgressDisplay {
  private readonly stream: Stream;
  private readonly redraws: boolean;
  private first: { readonly at: number; readonly share: number } | undefined;
  private nextAt = 0;
  private barShown = false;

  constructor(stream: Stream = process.stderr) {
    this.stream = stream;
    this.redraws = stream.isTTY === true && process.env.TERM !== "dumb";
  }

  /** `share` of the work is done, from 0 to 1; null where that is not known. Call it freely. */
  update(share: number | null, text: string): void {
    const now = performance.now();
    const first = (this.first ??= { at: now, share: share ?? 0 });
    if (now < this.nextAt) return;
    const elapsed = now - first.at;
    const pause = Math.min(Math.max(FIRST_LINE_MS, elapsed / 3), LONGEST_SILENCE_MS);
    this.nextAt = now + (this.redraws ? REDRAW_MS : pause);

    const parts = [printable(text)];
    if (share !== null && share > first.share && share < 1 && elapsed > 1000) {
      parts.push(`about ${duration((elapsed * (1 - share)) / (share - first.share))} left`);
    }
    const percent = share === null ? "" : `${String(Math.floor(100 * share)).padStart(3)}%  `;
    this.show(share, percent + parts.join(", "));
  }

  /** Takes the bar away: call it before printing anything else, and at the end. */
  clear(): void {
    if (this.barShown) this.stream.write(CLEAR_LINE);
    this.barShown = false;
  }

  private show(share: number | null, line: string): void {
    if (!this.redraws) return void this.stream.write(`${line}\n`);
    const room = (this.stream.columns || 80) - 1;
    const width = share === null ? 0 : Math.min(BAR_WIDTH, room - line.length - 1);
    const filled = Math.round(width * Math.min(1, Math.max(0, share ?? 0)));
    const bar = width > 0 ? `${"█".repeat(filled).padEnd(width, "░")} ` : "";
    this.stream.write(CLEAR_LINE + (bar + line).slice(0, room));
    this.barShown = true;
  }
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 100) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
