// How much of the server's native stack a function takes, estimated from above.
//
// Cranelift gives a slot to each value that outlives a call: a local, an operand that waits for the
// call, or a constant that it has moved out of a loop. The figures are near the least that cover
// the real frames of some 8,000 functions on Wasmtime 8 and 24 for x86-64. They cover ARM64 too.
import { type ListedFunction, type Listing, opensBlock, operatorOf } from "../../wasm/listing.js";

/** The return address, the frame pointer, the registers that a callee saves, and Wasmtime's own values. */
const FIXED_BYTES = 104;
const INTEGER_BYTES = 8;
/** A float takes a slot as large as its register. */
const WIDE_BYTES = 16;
/** A local that holds several values in turn may get several slots. */
const SLOTS_PER_VALUE = 1.25;
/** Long code keeps addresses and common terms that have no local. */
const BYTES_PER_INSTRUCTION = 1 / 16;

const UNARY =
  /\.(load|eqz|clz|ctz|popcnt|abs|neg|ceil|floor|trunc|nearest|sqrt|wrap|extend|convert|demote|promote|reinterpret|splat|extract|not|bitmask|any_true|all_true|tee|grow)/;

function typesIn(text: string): string[] {
  return text.match(/\b(?:[if]32|[if]64|v128)\b/g) ?? [];
}

function effectOfSignature(signature: string): number {
  const [parameters = "", results = ""] = signature.split("(result");
  return typesIn(results).length - typesIn(parameters).length;
}

/** The change in the number of operands. An operator that is not listed takes two and gives one. */
function effectOf(operator: string): number {
  if (/\.(const|get|size)$/.test(operator)) return 1;
  if (/^memory\.(copy|fill|init)/.test(operator)) return -3;
  if (/\.store|select$/.test(operator)) return -2;
  if (/^(block|loop|br|return|unreachable|nop)$/.test(operator)) return 0;
  return UNARY.test(operator) && !/load\d+_lane/.test(operator) ? 0 : -1;
}

export class Frames {
  private readonly types: readonly string[];
  private readonly signatures: ReadonlyMap<number, string>;

  constructor({ head, functions }: Listing) {
    this.types = head.filter((field) => field.startsWith("(type "));
    const imports = head.filter((field) => /^\(import .*\(func/.test(field));
    this.signatures = new Map([
      ...imports.map((field, index) => [index, this.typeNamedIn(field)] as const),
      ...functions.map(({ index, signature }) => [index, signature] as const),
    ]);
  }

  bytesOf({ signature, locals, instructions }: ListedFunction): number {
    const sizes = typesIn(signature.replace(/\(result.*/, "") + locals).map((type) =>
      type.startsWith("i") ? INTEGER_BYTES : WIDE_BYTES,
    );
    const constants = instructions.filter((each) => /^(f32|f64|v128)\.const/.test(each));
    const hasLoop = instructions.some((each) => operatorOf(each) === "loop");
    const hasFloats = instructions.some((each) => /^(f32|f64|v128)/.test(each));
    const values =
      sizes.reduce((sum, size) => sum + size, 0) +
      (hasLoop ? new Set(constants).size * WIDE_BYTES : 0) +
      this.mostWaiting(instructions) * (hasFloats ? WIDE_BYTES : INTEGER_BYTES);
    return Math.ceil(
      FIXED_BYTES + values * SLOTS_PER_VALUE + instructions.length * BYTES_PER_INSTRUCTION,
    );
  }

  private typeNamedIn(text: string): string {
    return this.types[Number(/\(type (\d+)\)/.exec(text)?.[1])] ?? "";
  }

  /** The most operands that lie below the result of a call. */
  private mostWaiting(instructions: readonly string[]): number {
    const blocks: { start: number; results: number }[] = [];
    let [depth, most] = [0, 0];
    for (const instruction of instructions) {
      const operator = operatorOf(instruction);
      if (operator === "call" || operator === "call_indirect") {
        const callee = this.signatures.get(Number(instruction.slice(operator.length)));
        depth +=
          callee === undefined
            ? effectOfSignature(this.typeNamedIn(instruction)) - 1
            : effectOfSignature(callee);
        most = Math.max(most, depth - 1);
      } else if (operator === "else") {
        depth = blocks.at(-1)?.start ?? 0;
      } else if (operator === "end") {
        const { start = 0, results = 0 } = blocks.pop() ?? {};
        depth = start + results;
      } else {
        depth += effectOf(operator);
        if (opensBlock(operator))
          blocks.push({ start: depth, results: typesIn(instruction).length });
      }
    }
    return most;
  }
}
