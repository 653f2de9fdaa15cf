// Every worker starts from this file, and loads only the part that it is asked for.
import { expose, proxy, type ProxyMarked } from "comlink";
import type { Files } from "../messages.ts";
import type * as jobs from "./jobs.ts";
import type { mipSession } from "./mip.ts";
import type { Study } from "./study.ts";

const roles = {
  async language(port: MessagePort, files: Files): Promise<void> {
    (await import("./language.ts")).serveLanguage(port, files);
  },
  async study(name: string): Promise<Study & ProxyMarked> {
    return proxy(new (await import("./study.ts")).Study(name));
  },
  async mip(...job: Parameters<typeof mipSession>): ReturnType<typeof mipSession> {
    return (await import("./mip.ts")).mipSession(...job);
  },
  async jobs(): Promise<typeof jobs & ProxyMarked> {
    return proxy({ ...(await import("./jobs.ts")) });
  },
};

export type Roles = typeof roles;

expose(roles);
