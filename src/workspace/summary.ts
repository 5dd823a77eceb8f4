// What callers are told of a function.
import { type Position, positionOf } from "../diagnostics/render.js";
import { type CompiledModule, PAGE_BYTES } from "../targets/contract/target.js";
import { describeSignature } from "../typemap/describe.js";
import type { Signature } from "../typemap/signature.js";

export interface FunctionSummary extends Position {
  readonly name: string;
  readonly databaseName: string;
  readonly kind: "scalar" | "table" | "aggregate";
  readonly body: "typescript" | "rust" | "remote";
  /** Such as `word_count(text: string): Int`. */
  readonly signature: string;
}

export interface ModuleSummary {
  readonly file: string;
  readonly bytes: number;
  /** The 64 KiB pages of memory that it starts with. */
  readonly pages: number;
  /** Set if it is in the general form, which is larger and slower. `profile` says why. */
  readonly general?: true;
}

export function summariseFunction(signature: Signature): FunctionSummary {
  const { name, databaseName, kind, span } = signature;
  const body = signature.kind === "aggregate" ? "typescript" : signature.implementation.kind;
  const described = describeSignature(signature);
  return { name, databaseName, kind, body, signature: described, ...positionOf(span) };
}

export function summariseModule({ name, wasm, generalReason }: CompiledModule): ModuleSummary {
  const module = new WebAssembly.Module(wasm as Uint8Array<ArrayBuffer>);
  // Nothing is called, so any function will do for an import.
  const imports: WebAssembly.Imports = {};
  for (const { module: from, name: wanted } of WebAssembly.Module.imports(module)) {
    (imports[from] ??= {})[wanted] = () => undefined;
  }
  const memory = new WebAssembly.Instance(module, imports).exports["memory"] as WebAssembly.Memory;
  const pages = memory.buffer.byteLength / PAGE_BYTES;
  const summary = { file: `${name}.wasm`, bytes: wasm.length, pages };
  return generalReason ? { ...summary, general: true } : summary;
}
