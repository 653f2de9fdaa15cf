// Preloaded into a command under test; see `threadFault` in processes.ts.
const { existsSync, writeFileSync } = require("node:fs");
const { isMainThread, MessagePort } = require("node:worker_threads");

const { action, after, marker } = JSON.parse(process.env.THREAD_FAULT);

function strike() {
  if (action === "crash-once" && existsSync(marker)) return;
  writeFileSync(marker, "");
  if (action !== "hold") process.exit(70);
  const pause = new Int32Array(new SharedArrayBuffer(4));
  while (existsSync(marker)) Atomics.wait(pause, 0, 0, 20);
}

if (!isMainThread) {
  const { postMessage } = MessagePort.prototype;
  let batches = 0;
  MessagePort.prototype.postMessage = function (message, ...rest) {
    if (Array.isArray(message?.result) && batches++ === after) strike();
    return postMessage.call(this, message, ...rest);
  };
}
