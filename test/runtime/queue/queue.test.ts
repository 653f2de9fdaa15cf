import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { run } from "../../../src/api/run.ts";
import { ENGINE } from "../../../src/runtime/engine.ts";
import { folderWith } from "../../support/clap.ts";
import { nextEngineCli, startClap, threadFault, until } from "../../support/processes.ts";
import { freePort, skipRedis, startRedis } from "../../support/redis.ts";
import {
  expectedBytes,
  refusal,
  SECOND_EXPERIMENT,
  STUDY,
  studyFolder,
} from "../../support/study.ts";

const startWorker = ({ url }, options) =>
  startClap(["worker", "--queue", url, "--workers", "1"], { cwd: folderWith(), ...options });
const submit = ({ url }, study, options) =>
  startClap(["run", study.scenario, "--queue", url], options);

const jobsIn = (redis, state) =>
  redis.ask((client) => client.llen(`clap:engine-${ENGINE}:${state}`));

const untilOpenJobs = (redis, count) =>
  until(async () => (await jobsIn(redis, "wait")) + (await jobsIn(redis, "active")) === count);

/** A worker that has replied to two jobs, and is held in the third. */
async function inMidRun(redis, study) {
  const fault = threadFault("hold", 2);
  const worker = startWorker(redis, { env: fault.env });
  const submitter = submit(redis, study);
  await fault.struck();
  await untilOpenJobs(redis, 4);
  return { worker, submitter, release: fault.release };
}

/** All that may stay are BullMQ's own counters and the lists of who is connected. */
async function expectCleared(redis) {
  const lasting =
    /^clap:(workers|submitters|engine-\d+:(meta|id|marker|events|stalled|stalled-check))$/;
  const leftovers = async () =>
    (await redis.ask((client) => client.keys("*"))).filter((key) => !lasting.test(key));
  await expect.poll(leftovers, { timeout: 20_000 }).toEqual([]);
}

async function expectRight(submitter, study, text = STUDY) {
  const { status, stderr } = await submitter.ended;
  expect(status, stderr).toBe(0);
  expect(study.read()).toBe(await expectedBytes(text));
}

describe.skipIf(skipRedis)("with a real Redis", () => {
  test("three submitters at once get their own bytes, and each problem is sent once", async () => {
    const redis = await startRedis();
    const texts = [STUDY, STUDY, STUDY.replace("runs = 3", "runs = 2") + SECOND_EXPERIMENT];
    const studies = texts.map((text) => studyFolder(text));
    const running = studies.map((study) => run(study.scenario, { queue: redis.url }));
    await until(async () => (await jobsIn(redis, "wait")) >= 20);
    const stored = await redis.ask(async (client) =>
      Promise.all((await client.keys("clap:problems:*")).map((key) => client.hlen(key))),
    );
    expect(stored.sort()).toEqual([6, 6, 8]);
    startWorker(redis);
    startWorker(redis);
    await Promise.all(running);
    for (const [i, study] of studies.entries())
      expect(study.read()).toBe(await expectedBytes(texts[i]));
    await expectCleared(redis);
  });

  test("a worker of another engine refuses and says why; one that joins late does the work", async () => {
    const redis = await startRedis();
    const study = studyFolder();
    const stranger = startWorker(redis, { cli: await nextEngineCli() });
    await stranger.says("Serving");
    const submitter = submit(redis, study);
    await stranger.says(`has engine ${ENGINE + 1} and refuses work that needs engine ${ENGINE}`);
    await submitter.says("warning[engine-mismatch]");
    expect(await stranger.stop("SIGTERM")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("after 0 runs"),
    });
    startWorker(redis);
    await expectRight(submitter, study);
  });

  test("a queue with no workers is reported, and Ctrl-C takes the jobs back", async () => {
    const redis = await startRedis();
    const submitter = submit(redis, studyFolder());
    await submitter.says("warning[no-workers]");
    expect(await submitter.stop("SIGINT")).toMatchObject({ status: 130 });
    await expectCleared(redis);
  });

  test.each(["SIGKILL", "SIGTERM"])(
    "the job of a worker that gets %s goes to another",
    async (signal) => {
      const redis = await startRedis();
      const study = studyFolder();
      const { worker, submitter } = await inMidRun(redis, study);
      await worker.stop(signal);
      const held = await jobsIn(redis, "active");
      expect(held > 0).toBe(signal === "SIGKILL");
      const successor = startWorker(redis);
      await expectRight(submitter, study);
      expect((await successor.stop("SIGTERM")).stderr).toContain("after 24 runs");
      await expectCleared(redis);
    },
  );

  test("a submitter that is killed and started again collects what came in meanwhile", async () => {
    const redis = await startRedis();
    const study = studyFolder();
    const { worker, submitter, release } = await inMidRun(redis, study);
    await until(
      () =>
        study.files().length === 3 &&
        study.read("study.results.yaml.journal").split("\n").length === 5,
    );
    await submitter.stop();
    await until(async () =>
      (await redis.ask((client) => client.info("clients"))).includes("blocked_clients:0"),
    );
    release();
    await untilOpenJobs(redis, 0);
    expect((await worker.stop("SIGTERM")).stderr).toContain("after 36 runs");

    await expectRight(submit(redis, study), study);
    await expectCleared(redis);
  });

  test.each([
    ["empty", []],
    ["with its data", ["--appendonly", "yes", "--appendfsync", "always"]],
  ])("a Redis that is killed and comes back %s loses no run", async (_, settings) => {
    const redis = await startRedis({ settings });
    const study = studyFolder();
    const { worker, submitter, release } = await inMidRun(redis, study);
    await redis.kill();
    release();
    if (settings.length === 0) await submitter.says("has stopped answering");
    await redis.start();
    await expectRight(submitter, study);
    expect(worker.child.exitCode).toBeNull();
    await expectCleared(redis);
  });

  test("Ctrl-C ends a worker and a submitter whose Redis is gone", async () => {
    const redis = await startRedis();
    const { worker, submitter } = await inMidRun(redis, studyFolder());
    await redis.kill();
    const ended = await Promise.all([worker.stop("SIGINT"), submitter.stop("SIGINT")]);
    expect(ended).toMatchObject([{ status: 0 }, { status: 130 }]);
  });

  test("a job that crashes its thread is tried again", async () => {
    const redis = await startRedis();
    const study = studyFolder();
    const worker = startWorker(redis, threadFault("crash-once", 1));
    await expectRight(submit(redis, study), study);
    expect(worker.output.stderr).toContain("warning[job-failed]");
  });

  test("a job that always fails ends the command with the reason", async () => {
    const redis = await startRedis();
    const study = studyFolder();
    startWorker(redis, threadFault("crash", 0));
    const faults = await refusal(
      run(study.scenario, { queue: redis.url, set: { "depots.max": 2 } }),
    );
    expect(faults).toMatchObject([
      { code: "job-failed", message: expect.stringContaining("code: 70") },
    ]);
    await expectCleared(redis);
  });

  async function withRule(...rule) {
    const redis = await startRedis();
    await redis.ask((client) =>
      client.acl("SETUSER", "me", "on", ">s3cret", "~clap:*", "+@all", ...rule),
    );
    return { ...redis, url: redis.url.replace("//", "//me:s3cret@") };
  }

  test("a user without the dangerous commands can submit and work", async () => {
    const redis = await withRule("-@dangerous");
    const study = studyFolder();
    const worker = startWorker(redis);
    const submitter = submit(redis, study);
    await expectRight(submitter, study);
    const ended = await worker.stop("SIGINT");
    expect(ended.status).toBe(0);
    expect(ended.stderr + submitter.output.stderr).not.toMatch(/INFO|NOPERM|queue-failed/);
  });

  test("a worker that may not block says so once, and ends", async () => {
    const { status, stderr } = await startWorker(await withRule("-@blocking")).ended;
    expect([status, stderr.match(/error\[queue-failed\].*NOPERM/g)?.length]).toEqual([1, 1]);
  });

  test("a worker whose password is changed says so once, and ends", async () => {
    const redis = await withRule();
    const worker = startWorker(redis);
    await worker.says("Serving");
    await redis.ask(async (client) => {
      // So that a command of the worker's is in flight.
      await client.client("PAUSE", 60_000, "WRITE");
      await until(async () => /flags=b .* cmd=eval/.test(await client.client("LIST")));
      await client.acl("SETUSER", "me", "resetpass", ">other");
      await client.client("KILL", "USER", "me");
    });
    const { status, stderr } = await worker.ended;
    expect([status, stderr.match(/\[queue-/g)?.length]).toEqual([1, 1]);
    expect(stderr).toContain("error[queue-password]");
  });

  test("a Redis that is read-only for a while is reported once, and the worker goes on", async () => {
    const redis = await startRedis();
    const worker = startWorker(redis);
    await worker.says("Serving");
    await redis.ask((client) => client.config("SET", "min-replicas-to-write", "1"));
    await worker.says("warning[queue-failed]");
    await redis.ask((client) => client.config("SET", "min-replicas-to-write", "0"));
    const study = studyFolder();
    await expectRight(submit(redis, study), study);
    expect((await worker.stop("SIGINT")).stderr.match(/queue-failed/g)).toHaveLength(1);
  });

  test("rediss:// works with a password from the environment or the URL, which is never shown", async () => {
    const password = "s3cr@t/word";
    const redis = await startRedis({ tls: true, settings: ["--requirepass", password] });
    const trust = { NODE_EXTRA_CA_CERTS: redis.certificate, CLAP_DEBUG: "1" };
    const withPassword = (text) => ({
      url: redis.url.replace("//", `//:${encodeURIComponent(text)}@`),
    });
    const study = studyFolder();
    const worker = startWorker(redis, { env: { ...trust, CLAP_REDIS_PASSWORD: password } });
    const submitter = submit(withPassword(password), study, { env: trust });
    const wrong = submit(withPassword("s3cr-wrong"), studyFolder(), { env: trust });
    const untrusted = startWorker(withPassword(password));

    await expectRight(submitter, study);
    expect(await wrong.ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("[queue-password]"),
    });
    expect(await untrusted.ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("NODE_EXTRA_CA_CERTS"),
    });
    await worker.stop("SIGINT");
    expect(
      JSON.stringify([worker, submitter, wrong, untrusted].map(({ output }) => output)),
    ).not.toContain("s3cr");
  });
});

describe("without a Redis", () => {
  test("a closed port is reported", async () => {
    const port = await freePort();
    const redis = { url: `redis://:s3cret@127.0.0.1:${port}` };
    const study = studyFolder();
    for (const { ended } of [submit(redis, study), startWorker(redis)]) {
      const { status, stderr } = await ended;
      expect(status).toBe(1);
      expect(stderr).toContain(`cannot reach Redis at redis://127.0.0.1:${port}`);
      expect(stderr).not.toContain("s3cret");
    }
    expect(study.files()).toEqual(["study.clap"]);
  });

  test("BullMQ is loaded only when a queue is asked for", async () => {
    const env = { NODE_DEBUG: "esm" };
    const local = startClap(["run", studyFolder().scenario], { env });
    const queued = submit({ url: `redis://127.0.0.1:${await freePort()}` }, studyFolder(), { env });
    const loadsBullMq = ({ stderr }) =>
      [...new Set(stderr.match(/file:\S+\/dist\/\S+?\.js/g))].some((url) =>
        readFileSync(new URL(url), "utf8").includes("moveStalledJobsToWait"),
      );
    expect(loadsBullMq(await local.ended)).toBe(false);
    expect(loadsBullMq(await queued.ended)).toBe(true);
  });

  test("a server that never answers is reported", async () => {
    const server = createServer((socket) => socket.on("error", () => {}).resume()).listen(
      0,
      "127.0.0.1",
    );
    onTestFinished(() => server.close());
    await once(server, "listening");
    const queue = `redis://127.0.0.1:${server.address().port}`;
    expect(await refusal(run(studyFolder().scenario, { queue }))).toMatchObject([
      { code: "queue-unreachable", message: expect.stringContaining("no answer") },
    ]);
  });

  test.each([
    [["worker"]],
    [["worker", "--queue", "redis://:s3c/ret@[malformed"]],
    [["run", "study.clap", "--queeu=redis://:s3cret@[malformed"]],
  ])("the wrong call %j does not repeat a password", async (args) => {
    expect(await startClap(args).ended).toMatchObject({
      status: 2,
      stderr: expect.not.stringContaining("s3c"),
    });
  });
});
