// Real Wasmtime, given nothing of a function but the text of its statement.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pythonWith } from "../../support/python.js";
import type { CreatedFunction } from "./script.js";

export interface Outcome {
  readonly result?: string | null;
  readonly trap?: string;
  readonly fuel?: number;
  readonly pages?: number;
  /** Counts up each time that the function is instantiated. */
  readonly instance?: number;
}

/** The bytes of native stack that each function takes, by its index. */
export type FrameSizes = Record<number, number>;

export class Wasmtime {
  private readonly modules = new Map<string, number>();
  private readonly answers: AsyncIterator<string>;
  private errors = "";

  private constructor(private readonly python: ChildProcessWithoutNullStreams) {
    this.answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
    python.stderr.on("data", (text) => (this.errors += text));
  }

  static async start(version: "24.0.0" | "8.0.1") {
    const python = await pythonWith([`wasmtime==${version}`]);
    return new Wasmtime(spawn(python, [join(import.meta.dirname, "server.py")]));
  }

  /** Calls the function once for each row of hex, starting with no cached instance. */
  async run(
    created: CreatedFunction,
    rows: readonly (readonly (string | null)[])[],
    fuel = 1e8,
  ): Promise<Outcome[]> {
    const { name, parameters, result, calledOnNull, body } = created;
    // Functions that were built together differ only in the comment that names their owner.
    const key = body.replace(/\(;.*?;\)/, "");
    const module = this.modules.get(key) ?? (await this.ask({ compile: body }));
    this.modules.set(key, module);
    return this.ask({ function: { name, module, parameters, result, calledOnNull, fuel }, rows });
  }

  /** Only for x86-64. */
  async frameSizes(body: string): Promise<FrameSizes> {
    return this.ask({ frames: await this.ask({ compile: body }) });
  }

  stop() {
    this.python.kill();
  }

  private async ask(request: object) {
    this.python.stdin.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await this.answers.next();
    if (done) throw new Error(`the Wasmtime host stopped\n${this.errors}`);
    return JSON.parse(value);
  }
}
