// Binaryen takes a second to load and warm up, so that is done beside other work.
import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";

export type Optimiser = (wasm: Uint8Array) => Uint8Array | Promise<Uint8Array>;

export interface Request {
  readonly wasm: Uint8Array;
  readonly simd: boolean;
  /** Takes the optimised module, or else what was thrown. */
  readonly reply: MessagePort;
}

interface Thread {
  readonly worker: Worker;
  readonly failure: Promise<unknown[]>;
}

let thread: Thread | undefined;

/** Loads it in a thread, for a command that has the user's TypeScript to check meanwhile. */
export function startOptimiser(): void {
  // A thread cannot start from TypeScript, which is how tests run this.
  if (thread || !import.meta.url.endsWith(".js")) return;
  // A short run is over before V8 has optimised binaryen, and would wait for that at its exit.
  setFlagsFromString("--wasm-tiering-budget=1000000000");
  const worker = new Worker(new URL("optimiser-thread.js", import.meta.url));
  // Binaryen may fail to load, as under a limit on memory. Whoever needs it then gets the error.
  thread = { worker, failure: once(worker, "error") };
  worker.unref();
}

async function optimiseIn(
  { worker, failure }: Thread,
  wasm: Uint8Array,
  simd: boolean,
): Promise<Uint8Array> {
  const { port1: answers, port2: reply } = new MessageChannel();
  worker.postMessage({ wasm, simd, reply } satisfies Request, [reply]);
  const [answer] = (await Promise.race([once(answers, "message"), failure])) as [unknown];
  answers.close();
  if (answer instanceof Uint8Array) return answer;
  throw answer;
}

export async function loadOptimiser(simd = false): Promise<Optimiser> {
  const started = thread;
  if (started) return (wasm) => optimiseIn(started, wasm, simd);
  const { optimise } = await import("./binaryen.js");
  return (wasm) => optimise(wasm, simd);
}
