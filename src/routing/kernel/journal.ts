// Most steps are rejected, so each records what it overwrites and can be undone in the same time.
const ENTRY = 48;

let start: usize = 0;
let end: usize = 0;

export function reserveJournal(entries: i32): void {
  start = end = heap.alloc(ENTRY * entries);
}

/** Records the 32 bytes from this address on. */
export function remember(address: usize): void {
  const entry = end;
  v128.store(entry, v128.load(address));
  v128.store(entry, v128.load(address, 16), 16);
  store<usize>(entry, address, 32);
  end = entry + ENTRY;
}

export function forget(): void {
  end = start;
}

export function undo(): void {
  const first = start;
  for (let entry = end; entry > first;) {
    entry -= ENTRY;
    const address = load<usize>(entry, 32);
    v128.store(address, v128.load(entry));
    v128.store(address, v128.load(entry, 16), 16);
  }
  end = first;
}
