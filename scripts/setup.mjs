// Installs and builds whatever is missing, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = modified("node_modules/.package-lock.json") >= modified("package-lock.json");
if (!installed) execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
execSync("npm run --silent build", { stdio: "inherit" });
