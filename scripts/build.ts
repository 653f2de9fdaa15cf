import { bundle } from "./build/bundle.ts";
import { emitDeclarations } from "./build/declarations.ts";

await bundle();
emitDeclarations();
