// The bodies of generators, which stop at each `yield`.
import { required } from "../../diagnostics/diagnostic.js";
import type { Node } from "../typed.js";
import { BOOLEAN, typeOf, UNDEFINED } from "../types.js";
import { type Atom, type Context, POISON_ATOM } from "./context.js";
import { catchThrown } from "./control.js";
import { throwValue } from "./errors.js";
import { requireShape } from "./fields.js";
import { resolveCall } from "./instances.js";
import { borrowed, perform, word } from "./rust.js";

const COROUTINE = typeOf({ kind: "opaque", rust: "Coroutine" });

export function spawn(context: Context, body: Atom): Atom {
  const definition = required(requireShape(body).function, "the body of a generator");
  // Whoever resumes it may be under a `try`.
  const call = resolveCall(context, definition, body, [], true);
  if (!call) return POISON_ATOM;
  call.callee.isCoroutine = true;
  if (call.callee.throws) context.analysis.learn(context.analysis, "coroutinesThrow");
  return context.emit({ kind: "spawn", ...call, type: COROUTINE }, "coroutine");
}

export function suspend(context: Context): Atom {
  return word(context, "coroutine::suspend().await", UNDEFINED);
}

/** Runs a coroutine to its next stop, and tells whether it ended instead. */
export function resume(context: Context, coroutine: Atom): Atom {
  const operands = [borrowed(coroutine, COROUTINE)];
  if (!context.analysis.coroutinesThrow)
    return perform(context, ".resume_safely", operands, BOOLEAN);
  const run = (): Atom => {
    const call = { form: "method", name: "resume", operands, outcome: { type: BOOLEAN } } as const;
    const node: Node = { kind: "rust", ...call, handler: context.handler(), type: BOOLEAN };
    return context.emit(node);
  };
  if (context.guarded) return run();
  catchThrown(context, run, (thrown) => throwValue(context, thrown));
  return perform(context, ".is_finished", operands, BOOLEAN);
}
