import { parentPort } from "node:worker_threads";
import { optimise, warmUp } from "./binaryen.js";
import type { Request } from "./optimise.js";

warmUp();
parentPort?.on("message", ({ wasm, simd, reply }: Request) => {
  try {
    reply.postMessage(optimise(wasm, simd));
  } catch (cause) {
    reply.postMessage(cause instanceof Error ? cause : new Error("binaryen failed"));
  }
});
