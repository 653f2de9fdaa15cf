import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { folderWith } from "./clap.ts";

/** Without Redis its tests are skipped, except in CI, where they run and so fail. */
export const skipRedis = !process.env.CI && spawnSync("redis-server", ["--version"]).status !== 0;

/** A loopback port that was free a moment ago, and on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A Redis of the test's own on loopback. It keeps nothing on disk unless `settings` say so. */
export async function startRedis({ tls = false, settings = [] } = {}) {
  const folder = folderWith();
  const port = await freePort();
  const certificate = join(folder, "redis.crt");
  const listen = tls ? tlsSettings(folder, certificate, port) : ["--port", String(port)];
  const args = [...listen, "--bind", "127.0.0.1", "--dir", folder, "--save", "", ...settings];

  let server;
  const start = () =>
    new Promise((resolve, reject) => {
      let log = "";
      server = spawn("redis-server", args).on("error", reject);
      server.on("exit", () => reject(new Error(`redis-server ended:\n${log}`)));
      server.stdout.on("data", (text) => (log += text).includes("Ready to accept") && resolve());
    });
  const kill = async () => {
    if (server.kill("SIGKILL")) await once(server, "exit");
  };
  onTestFinished(kill);
  await start();

  const ask = async (question) => {
    const client = new Redis(port, "127.0.0.1");
    return Promise.resolve(question(client)).finally(() => client.disconnect());
  };
  return {
    url: `${tls ? "rediss" : "redis"}://127.0.0.1:${port}`,
    port,
    certificate,
    start,
    kill,
    ask,
  };
}

function tlsSettings(folder, certificate, port) {
  const key = join(folder, "redis.key");
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1";
  const names = "-subj /CN=clap-test -addext subjectAltName=IP:127.0.0.1";
  const files = ["-keyout", key, "-out", certificate];
  execFileSync("openssl", [...`${request} ${names}`.split(" "), ...files], { stdio: "ignore" });
  const listen = `--port 0 --tls-port ${port} --tls-auth-clients no`.split(" ");
  return [...listen, "--tls-cert-file", certificate, "--tls-key-file", key];
}
