// Keeping a number of workers alive on one port, and changing them for new ones.
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout } from "node:timers/promises";
import type { Job } from "./messages.js";
import { listenFailure, type Log, logEntry, type Service, type Settings } from "./settings.js";
import { Worker } from "./worker.js";

const RESTART_MILLISECONDS = 1000;

/** Settles which port 0 means, so that it is the same after every restart. */
export async function withFixedPort(settings: Settings): Promise<Settings> {
  if (settings.port !== 0) return settings;
  const probe = createServer().listen(0, settings.host);
  await once(probe, "listening").catch((thrown) => Promise.reject(listenFailure(thrown, settings)));
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return { ...settings, port };
}

export class Supervisor implements Service {
  url = "";
  readonly #jobs = new Map<Worker, Job>();
  /** The job whose workers are replaced when they end. */
  #current: Job | undefined;
  #isClosed = false;

  constructor(
    private readonly count: number,
    private readonly log: Log,
  ) {}

  /** The workers of the last job stop only once those of this one listen, and stay if they cannot. */
  async run(job: Job): Promise<void> {
    if (this.#isClosed) return;
    const fresh = Array.from({ length: this.count }, () => this.#start(job));
    try {
      [this.url = ""] = await Promise.all(fresh.map(({ ready }) => ready));
    } catch (thrown) {
      await this.#stop((other) => other === job);
      if (this.#isClosed) return;
      throw thrown;
    }
    this.#current = job;
    for (const worker of fresh) void this.#keepAlive(worker, job);
    void this.#stop((other) => other !== job);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#stop(() => true);
  }

  #start(job: Job): Worker {
    const worker = new Worker(job, this.log);
    this.#jobs.set(worker, job);
    void worker.ended.then(() => this.#jobs.delete(worker));
    return worker;
  }

  async #stop(matches: (job: Job) => boolean): Promise<void> {
    const chosen = [...this.#jobs].filter(([, job]) => matches(job));
    await Promise.all(chosen.map(([worker]) => worker.stop()));
  }

  async #keepAlive(first: Worker, job: Job): Promise<void> {
    const isWanted = (): boolean => !this.#isClosed && this.#current === job;
    for (let worker = first; ; worker = this.#start(job)) {
      const hasServed = await worker.ready.then(Boolean, () => false);
      const ended = await worker.ended;
      if (!isWanted()) return;
      this.log(logEntry("error", "restarting", { ended }));
      if (!hasServed) await setTimeout(RESTART_MILLISECONDS);
      if (!isWanted()) return;
    }
  }
}
