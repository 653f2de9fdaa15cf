// Two worker threads against one on Table 3, beside what two separate processes gain.
// Arguments are passed on to `clap run`, as in `npm run bench:workers -- --set runs=10`.
import { requireSameBytes, TABLE_3, timedRun, type Timed } from "./support/timed-clap.ts";

const runOn = (workers: number): Promise<Timed> =>
  timedRun(TABLE_3, ["--workers", String(workers), ...process.argv.slice(2)]);

const one = await runOn(1);
const two = await runOn(2);
const pair = await Promise.all([runOn(1), runOn(1)]);
requireSameBytes(one, two, ...pair);

const row = (seconds: number): object => ({
  seconds: Number(seconds.toFixed(2)),
  "speed-up": Number((one.seconds / seconds).toFixed(2)),
});
console.table({
  "one worker": row(one.seconds),
  "two workers": row(two.seconds),
  "two processes at once, per table": row(Math.max(pair[0].seconds, pair[1].seconds) / 2),
});
