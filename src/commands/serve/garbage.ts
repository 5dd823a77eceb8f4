// The thread that serves HTTP drops many buffers and few objects, so V8 sees no cause for a young
// collection there. It would instead collect its whole heap after every hundred batches or so.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

type Collect = (options: { type: "minor" }) => void;

/** Node makes about three copies of each, which together stay under V8's threshold. */
const MOST_DROPPED_BYTES = 4 * 2 ** 20;

export class Garbage {
  readonly #collect: Collect;
  #bytes = 0;

  constructor() {
    // The flag reaches only contexts that are made after it.
    setFlagsFromString("--expose-gc");
    this.#collect = runInNewContext("gc") as Collect;
  }

  /** Notes a buffer that will soon be dropped. */
  add({ length }: Uint8Array): void {
    this.#bytes += length;
    if (this.#bytes < MOST_DROPPED_BYTES) return;
    this.#bytes = 0;
    this.#collect({ type: "minor" });
  }
}
