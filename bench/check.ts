// How long `clap check` takes, against starting Node at all. Build first.
import { execFileSync } from "node:child_process";

const ROUNDS = 21;
const COMMANDS = {
  bare: ["-e", "0"],
  check: ["dist/cli.js", "check", "scenarios/table-3.clap"],
};

// Loading extra certificates slows every start of Node, which would flatter the ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function milliseconds(args: readonly string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { stdio: "ignore", env });
  return performance.now() - start;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

// The two alternate, so that a change in the machine's load reaches both.
const rounds = Array.from({ length: ROUNDS }, () => ({
  bare: milliseconds(COMMANDS.bare),
  check: milliseconds(COMMANDS.check),
}));
const bare = median(rounds.map((round) => round.bare));
const check = median(rounds.map((round) => round.check));
console.log(`node -e 0    ${bare.toFixed(1)} ms (median of ${ROUNDS})`);
console.log(`clap check   ${check.toFixed(1)} ms`);
console.log(`ratio        ${(check / bare).toFixed(2)} (target: at most 4)`);
