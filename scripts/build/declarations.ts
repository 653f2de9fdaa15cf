import { execSync } from "node:child_process";

export function emitDeclarations(): void {
  execSync("npx tsc --project tsconfig.types.json", { stdio: "inherit" });
}
