// A module as flat WAT with one instruction a line, the form in which finished modules are changed.
import type loadWabt from "wabt";

export interface ListedFunction {
  readonly index: number;
  /** Such as `(type 3)`. */
  readonly type: string;
  /** Such as `(result i32)`, or empty. */
  readonly result: string;
  /** The parameters and result, as the header repeats them after its type. */
  readonly signature: string;
  readonly locals: string;
  readonly instructions: readonly string[];
}

export interface Listing {
  /** Types and imports, which must come before the functions. */
  readonly head: readonly string[];
  readonly functions: readonly ListedFunction[];
  /** Tables, memories, globals, exports and segments. */
  readonly tail: readonly string[];
}

/** Wasm 2.0, which is all that both servers accept. */
const FEATURES = {
  mutable_globals: true,
  sat_float_to_int: true,
  sign_extension: true,
  simd: true,
  multi_value: true,
  bulk_memory: true,
  reference_types: true,
};

/**
 * wabt parses blocks by recursion on a 64 KiB stack, and corrupts its own memory when that runs out.
 * A `switch` nests a block for each case. wasm-tools has no such limit, but is slower to load.
 */
const DEEPEST_FOR_WABT = 64;

const STRING_OR_COMMENT = /("[^"]*")| *\(;.*?;\)| *;;.*/g;
const FUNCTION_HEADER = /^\(func (\(type \d+\)) ?(.*)$/;
const FREE_INSTRUCTIONS = new Set("nop drop block loop unreachable return else end".split(" "));

let wabt: ReturnType<typeof loadWabt> | undefined;

/** It can be loaded ahead, while rustc runs. */
export function toolkit(): ReturnType<typeof loadWabt> {
  wabt ??= import("wabt").then(({ default: load }) => load());
  return wabt;
}

export function operatorOf(instruction: string): string {
  const space = instruction.indexOf(" ");
  return space < 0 ? instruction : instruction.slice(0, space);
}

export function opensBlock(operator: string): boolean {
  return operator === "block" || operator === "loop" || operator === "if";
}

/** What Wasmtime charges for an instruction. It also charges one for entering a function. */
export function fuelOf(operator: string): number {
  return FREE_INSTRUCTIONS.has(operator) ? 0 : 1;
}

function withoutComments(line: string): string {
  return line.includes(";") ? line.replace(STRING_OR_COMMENT, "$1").trim() : line.trim();
}

function parseFunction(field: string, index: number): ListedFunction {
  const [header = "", ...lines] = field.trimEnd().slice(0, -1).split("\n").map(withoutComments);
  const [, type = "", signature = ""] = FUNCTION_HEADER.exec(header) ?? [];
  const result = /\(result [^)]*\)/.exec(signature)?.[0] ?? "";
  const locals = lines[0]?.startsWith("(local ") ? (lines.shift() ?? "") : "";
  const instructions = lines
    .filter((line) => line !== "")
    .map((line) => (line.startsWith("v128.const") ? line.replace(/0x0+(?=\w)/g, "0x") : line));
  return { index, type, result, signature, locals, instructions };
}

const listings = new WeakMap<Uint8Array, Promise<Listing>>();

/** Names and custom sections are left out. */
export function disassemble(wasm: Uint8Array): Promise<Listing> {
  const listing = listings.get(wasm) ?? readListing(wasm);
  listings.set(wasm, listing);
  return listing;
}

async function readListing(wasm: Uint8Array): Promise<Listing> {
  // wabt misreads a `Buffer` that is a slice of Node's pool.
  const module = (await toolkit()).readWasm(new Uint8Array(wasm), FEATURES);
  const text = module.toText({ foldExprs: false, inlineExport: false });
  module.destroy();
  const head: string[] = [];
  const functions: ListedFunction[] = [];
  const tail: string[] = [];
  let functionCount = 0;
  const withoutClosing = text.trimEnd().slice(0, -1);
  for (const field of withoutClosing.split(/\n {2}(?=\()/).slice(1)) {
    if (field.startsWith("(func")) {
      functions.push(parseFunction(field, functionCount++));
      continue;
    }
    const line = withoutComments(field);
    if (/^\(import "[^"]*" "[^"]*" \(func/.test(line)) functionCount++;
    if (/^\((type|import) /.test(line)) head.push(line);
    else if (line.startsWith("(") && !line.startsWith("(@")) tail.push(line);
  }
  return { head, functions, tail };
}

/** The module as compact text: a line for each field, with no comments or indentation. */
export function printListing(
  { head, functions, tail }: Listing,
  identifiers?: ReadonlyMap<number, string>,
): string {
  const printFunction = (listed: ListedFunction): string => {
    const { index, type, signature, locals, instructions } = listed;
    const identifier = identifiers?.has(index) ? ` ${identifiers.get(index)} ` : "";
    return `(func${identifier}${type}${signature}${locals}${instructions.join(" ")})`;
  };
  return `(module\n${[...head, ...functions.map(printFunction), ...tail].join("\n")})`;
}

function nestingOf({ instructions }: ListedFunction): number {
  let [depth, deepest] = [0, 0];
  // A pass may have put several instructions on one line.
  for (const word of instructions.flatMap((line) => line.split(" "))) {
    if (opensBlock(word)) deepest = Math.max(deepest, ++depth);
    else if (word === "end") depth--;
  }
  return deepest;
}

export async function assemble(listing: Listing): Promise<Uint8Array> {
  if (listing.functions.some((listed) => nestingOf(listed) > DEEPEST_FOR_WABT)) {
    const { parse } = await import("@bytecodealliance/jco-transpile/wasm-tools");
    return parse(printListing(listing));
  }
  const module = (await toolkit()).parseWat("module.wat", printListing(listing), FEATURES);
  try {
    return module.toBinary({}).buffer;
  } finally {
    module.destroy();
  }
}

export function initialPages({ tail }: Listing): number {
  const memory = tail.find((field) => field.startsWith("(memory "));
  return Number(/\d+/.exec(memory ?? "")?.[0] ?? 0);
}
