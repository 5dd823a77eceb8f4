// Emitting calls of the runtime, and Rust's own operators.
import type { RustCallee } from "../native.js";
import type { Node, Operand, Outcome } from "../typed.js";
import {
  BOOLEAN,
  INTEGER,
  isPoisoned,
  knownValue,
  STRING,
  type Type,
  UNDEFINED,
} from "../types.js";
import { type Atom, type Context, literalAtom, POISON_ATOM } from "./context.js";

type Form = Node<"rust">["form"];

export function owned(value: Atom, as: Type): Operand {
  return { value, as };
}

export function borrowed(value: Atom, as = value.type): Operand {
  return { value, as, borrowed: true };
}

export function text(value: Atom): Operand {
  return borrowed(value, STRING);
}

export function integer(value: Atom, cast?: string): Operand {
  return { value, as: INTEGER, cast };
}

function emitRust(
  context: Context,
  call: Pick<Node<"rust">, "form" | "name" | "pure">,
  operands: readonly Operand[],
  result: Type | Outcome,
): Atom {
  if (operands.some((operand) => isPoisoned(operand.value.type))) return POISON_ATOM;
  const outcome = "members" in result ? { type: result } : result;
  const type = outcome.optional ? context.lattice.join(outcome.type, UNDEFINED) : outcome.type;
  return context.emit({ kind: "rust", ...call, operands, outcome, type });
}

function formOf(name: string, operands: readonly Operand[]): { form: Form; name: string } {
  if (name.startsWith(".")) return { form: "method", name: name.slice(1) };
  if (/^\w/.test(name)) return { form: "function", name };
  return { form: operands.length === 1 ? "prefix" : "infix", name };
}

/** An operator, a function, or a `.method`, which has no effect but its result. */
export function compute(
  context: Context,
  name: string,
  operands: readonly Operand[],
  result: Type | Outcome,
): Atom {
  return emitRust(context, { ...formOf(name, operands), pure: true }, operands, result);
}

/** As `compute`, for a call that must be made even if its result is not used. */
export function perform(
  context: Context,
  name: string,
  operands: readonly Operand[],
  result: Type | Outcome = UNDEFINED,
): Atom {
  return emitRust(context, { ...formOf(name, operands), pure: false }, operands, result);
}

/** As `perform`, for the callee of a native function. */
export function performCallee(
  context: Context,
  callee: RustCallee,
  operands: readonly Operand[],
  result: Outcome,
): Atom {
  if (callee.form === "pattern") {
    const members = result.type.members.map((member) => ({ ...member, program: callee.words }));
    return { kind: "constant", type: { members } };
  }
  const call = callee.form === "itself" ? ({ form: "prefix", name: "" } as const) : callee;
  return emitRust(context, call, operands, result);
}

/** The operand itself, as another Rust type. */
export function reinterpret(context: Context, operand: Operand, result: Type | Outcome): Atom {
  return emitRust(context, { form: "prefix", name: "", pure: true }, [operand], result);
}

export function word(context: Context, name: string, result: Type | Outcome): Atom {
  return emitRust(context, { form: "word", name, pure: false }, [], result);
}

export function not(context: Context, test: Atom): Atom {
  const known = knownValue(test.type);
  const result = known
    ? literalAtom(!known.value)
    : compute(context, "!", [owned(test, BOOLEAN)], BOOLEAN);
  const facts = test.facts?.map((fact) => ({
    ...fact,
    whenTrue: fact.whenFalse,
    whenFalse: fact.whenTrue,
  }));
  return { ...result, facts };
}
