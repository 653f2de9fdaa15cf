// Solves one scenario with the built package, in a process of its own, and prints what happened.
import { solve } from "../../dist/index.js";

const [scenario, options] = process.argv.slice(2);
const history = [];
const { solution } = await solve(scenario, {
  ...JSON.parse(options),
  onProgress: ({ cost }) => history.push({ seconds: process.uptime(), cost }),
});
const { status, plan, bound, gap, effort } = solution;
const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
const cost = plan?.cost ?? null;
const seconds = process.uptime();
console.log(JSON.stringify({ status, cost, bound, gap, effort, seconds, megabytes, history }));
