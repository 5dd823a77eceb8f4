// Throwing. Outside every `try`, a throw is a trap, and costs the caller nothing.
import { changesModuleState } from "../../diagnostics/catalogue/language.js";
import { required } from "../../diagnostics/diagnostic.js";
import { type HeapShape, shapesIn } from "../lattice.js";
import { hasFlag, rootOf } from "../shape.js";
import { isPoisoned, NEVER, onlyMember } from "../types.js";
import { type Atom, type Context, literalAtom, POISON_ATOM } from "./context.js";
import { borrowed, integer, perform } from "./rust.js";

/** Records the current place, for an error that the prelude is about to raise. */
export function markSite(context: Context): void {
  const { analysis, instance, span } = context;
  if (context.inPrelude) return analysis.learn(instance, "needsMark");
  const site = analysis.sites.numberOf(analysis.spanKey(span), span);
  perform(context, "failure::mark", [integer(literalAtom(site), "u32")]);
}

/** Ends the call with an error that no `catch` can stop. */
export function fail(context: Context, name: string, message: string): Atom {
  const { analysis, instance } = context;
  const marked = context.inPrelude && instance.mode !== "glue";
  if (marked) analysis.learn(instance, "needsMark");
  const span = context.inPrelude ? undefined : context.span;
  const key = JSON.stringify([name, message, marked, analysis.spanKey(span)]);
  const fault = analysis.faults.numberOf(key, { name, message, place: marked ? "marked" : span });
  return perform(context, "failure::fail", [integer(literalAtom(fault), "u32")], NEVER);
}

/** For what Node can do, udfc cannot, and only the running program reveals. */
export function failUnsupported(context: Context, what: string): Atom {
  return fail(context, "TypeError", `${what} is not supported in the database`);
}

/**
 * For what only the general form does, and only some rows reach. The user can write around it, and
 * keeps the quick form. A package cannot be changed.
 */
export function lacks(context: Context, what: string): Atom {
  return context.instance.mode === "package"
    ? context.generalise(what)
    : failUnsupported(context, what);
}

export function throwValue(context: Context, value: Atom): Atom {
  if (isPoisoned(value.type)) return POISON_ATOM;
  if (!context.guarded) {
    if (context.instance.mode === "glue")
      perform(context, "failure::mark", [integer(literalAtom(0), "u32")]);
    return context.helper("uncaught", value);
  }
  const { thrown } = context.analysis;
  context.lattice.store(thrown, value.type);
  context.push({ kind: "setStatic", variable: thrown, value, type: NEVER });
  return context.finish({ kind: "unwind", handler: context.handler(), type: NEVER });
}

/** Throws one of JavaScript's own errors. */
export function raise(context: Context, name: string, message: string): Atom {
  if (!context.guarded) return fail(context, name, message);
  const errorClass = context.evaluate(required(context.library.global(name), `the class ${name}`));
  return throwValue(context, context.helper("newError", errorClass, literalAtom(message)));
}

/** Whether the built-in that is running made the object, which then cannot be frozen yet. */
function isBeingBuilt({ analysis }: Context, shape: HeapShape): boolean {
  const caller = analysis.stack.findLastIndex(({ definition }) => definition.origin !== "prelude");
  const builtIn = caller < 0 ? undefined : analysis.stack[caller + 1];
  return builtIn !== undefined && rootOf(shape).identity >= builtIn.firstShape;
}

/** Notes a change to an object, and tells whether it may be to a package's state, which must be undone. */
export function noteMutation(context: Context, target: Atom): boolean {
  const { lattice, analysis, instance } = context;
  const member = onlyMember(target.type);
  const shape = member?.kind === "shape" ? member.shape : undefined;
  if (shape) lattice.flag(shape, "mutated");
  if (instance.mode === "initialising") return false;
  if (shape && hasFlag(shape, "frozen") && !isBeingBuilt(context, shape))
    context.generalise("a change to an object that may be frozen");
  if (!target.type.shared) return false;
  if (instance.mode !== "package") {
    context.refuse(changesModuleState("a module-level value"));
    return false;
  }
  if (shape && hasFlag(shape, "sealed"))
    context.generalise("a change to an object that may be frozen");
  analysis.learn(analysis, "changesState");
  if (!shape) analysis.learn(analysis, "changesBytes");
  return true;
}

/** As `noteMutation`, for an array, a table or all of a typed array. */
export function prepareChange(context: Context, target: Atom): void {
  if (!noteMutation(context, target)) return;
  const shape = shapesIn(target.type)[0];
  // Small buffers are saved when a call starts, which leaves their loops as quick as any other.
  if (shape || context.analysis.hasLargeBuffer) perform(context, ".journal", [borrowed(target)]);
}
