// What the hosts of both WebAssembly kernels need.
import { failure } from "../diagnostics/errors.ts";

const PAGE = 65_536;
const MOST_PAGES = 65_536;
/** Growth detaches a buffer, after which V8 checks every typed array of the thread for that. */
const FIRST_PAGES = 1024;

export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

/** Where the limit is left open, an engine without guard pages reserves 4 GB of address space. */
export function memoryFor(bytes: number): WebAssembly.Memory {
  try {
    const maximum = Math.min(MOST_PAGES, Math.ceil((2 * bytes) / PAGE));
    return new WebAssembly.Memory({ initial: Math.min(maximum, FIRST_PAGES), maximum });
  } catch {
    throw failure(
      "out-of-address-space",
      "address space ran out while reserving memory for WebAssembly",
      "Node reserves 10 GB for each memory. Raise `ulimit -v`, or set NODE_OPTIONS=--disable-wasm-trap-handler.",
    );
  }
}
