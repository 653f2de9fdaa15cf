// Times, which a distance table may hold in place of minutes.

/** `1:30` and `1:30:00`, with days before it as pandas and Python write them. */
const CLOCK = /^(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;

/** NaN for text that is no time. */
export function minutesOf(text: string): number {
  const match = CLOCK.exec(text);
  if (!match) return NaN;
  const [days, hours, minutes, seconds] = match
    .slice(1)
    .map((part) => Number(part?.replace(",", ".") ?? 0));
  return 1440 * days + 60 * hours + minutes + seconds / 60;
}

/** How a workbook's time is handed on, whatever its format: `1:30:00`. */
export function clockText(milliseconds: number): string {
  const whole = Math.round(Math.abs(milliseconds));
  const rest = new Date(whole % 3_600_000 || 0).toISOString().slice(13, 23).replace(".000", "");
  return `${milliseconds < 0 ? "-" : ""}${Math.floor(whole / 3_600_000)}${rest}`;
}
