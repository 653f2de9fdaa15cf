// The Prettier plugin, published as `clap-lang/prettier`.
import type { Plugin } from "prettier";
import * as clap from "./grammar/print/plugin.ts";

const plugin: Plugin = { ...clap };

export const { languages, parsers, printers, defaultOptions } = plugin;
export default plugin;
