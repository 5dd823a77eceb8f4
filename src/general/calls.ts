// Calls and `new`. The function, `this` and the arguments go to the end of the caller's frame.
import { asynchronousCode, unsupportedBuiltIn } from "../diagnostics/catalogue/language.js";
import { required } from "../diagnostics/diagnostic.js";
import { bind, constant, construct, literal, NOTHING, operate, sequence } from "../ir/build.js";
import { builtInCode, knownConstant } from "../ir/built-ins.js";
import { type HeapObject, isCallable, objectAt, WRITABLE } from "../ir/heap.js";
import {
  type Arguments,
  type Constant,
  type Expression,
  findMember,
  type FunctionDefinition,
  hook,
} from "../ir/source.js";
import { refusalOf } from "./built-ins.js";
import { MISSING } from "./contents.js";
import { builtInAt, type Known, knownOf, knownProperty } from "./known.js";
import { callNative } from "./natives.js";
import { printOperation } from "./operations.js";
import { checkChange, getText, literalKeyOf, noteComputedKey } from "./properties.js";
import { type Operand, pending, valueText, type Writer } from "./writer.js";

const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/;
const PATTERN_METHODS = ["match", "matchAll", "search"];

/** By the name of a method, the function of `shortcuts.rs` that calls it. In the order of `realm.rs`. */
export const SHORTCUTS = new Map([
  ["call", { run: "call_through", method: "Function.prototype.call" }],
  ["push", { run: "call_push", method: "Array.prototype.push" }],
  ["charAt", { run: "call_char_at", method: "String.prototype.charAt" }],
  ["charCodeAt", { run: "call_char_code_at", method: "String.prototype.charCodeAt" }],
]);

/** `run` is a Rust function of a frame and a count. The two slots before the arguments are ready. */
function finishCall(writer: Writer, run: string, start: string, { values }: Arguments): Operand {
  for (const value of values) writer.push(value);
  const frame = `&raw mut ${start}, ${values.length}`;
  return pending(
    writer.checked(
      writer.definition.isCoroutine ? `call_from_afar(${run}, ${frame})` : `${run}(${frame})`,
    ),
  );
}

/** A slot that the callee does not read. It holds some old value, which does no harm. */
function skipSlot(writer: Writer): string {
  const slot = writer.nextSlot();
  writer.depth++;
  return slot;
}

/** The prelude's functions are called without their objects, and do not count as a level. */
function callDirectly(
  writer: Writer,
  callee: FunctionDefinition,
  receiver: Expression,
  given: Arguments,
): Operand {
  const code = callee.code();
  const start = code.self ? writer.push(constant(callee)) : skipSlot(writer);
  if (code.receiver || !writer.isSimple(receiver)) writer.push(receiver);
  else skipSlot(writer);
  return finishCall(writer, writer.world.functionName(callee), start, given);
}

function callConstant(
  writer: Writer,
  callee: Constant,
  receiver: Expression,
  given: Arguments,
): Operand | undefined {
  if (given.spread) return undefined;
  if (callee.kind === "function") return callDirectly(writer, callee, receiver, given);
  if (callee.kind === "intrinsic") return printOperation(writer, callee.name, given.values);
  if (callee.kind !== "native") return undefined;
  return callNative(
    writer,
    callee,
    callee.takesReceiver ? [receiver, ...given.values] : given.values,
  );
}

function noteCallee(writer: Writer, known: Known | undefined): FunctionDefinition | undefined {
  const isClosure = known?.kind === "heap" && known.object.interior.kind === "closure";
  const definition = isClosure ? writer.world.realm.definitionOf(known.object) : undefined;
  if (definition && writer.isCertain) writer.certain.push(definition);
  return definition;
}

function isLiteralPattern(writer: Writer, expression: Expression | undefined): boolean {
  const known = expression && knownOf(writer.world, expression);
  if (known?.kind === "heap") return known.object.interior.kind === "regExp";
  return expression?.kind === "call" && knownConstant(expression.callee)?.name === "regExpOf";
}

/** Reports a built-in that cannot run here, where the source plainly calls it. */
function checkBuiltIn(writer: Writer, builtIn: HeapObject | undefined): void {
  if (!builtIn?.builtIn || writer.origin === "prelude" || !isCallable(builtIn)) return;
  const path = builtIn.builtIn;
  if (path === "RegExp") writer.world.learn("patterns");
  const code = writer.world.builtIns.constantOf(builtIn);
  let refusal = refusalOf(code);
  if (!code && path !== "Function.prototype")
    refusal = path.startsWith("Promise") ? asynchronousCode() : unsupportedBuiltIn(path);
  if (refusal) writer.refuse(refusal);
}

function callValue(
  writer: Writer,
  callee: Expression,
  receiver: Expression,
  given: Arguments,
): Operand {
  const known = knownOf(writer.world, callee);
  const direct = known?.kind === "constant" && callConstant(writer, known.value, receiver, given);
  if (direct) return direct;
  checkBuiltIn(writer, builtInAt(writer.world, callee));
  const definition = noteCallee(writer, known);
  // Leaving out a `this` that nothing reads may spare the module a whole object.
  const used =
    definition && !definition.code().receiver && writer.isSimple(receiver) ? NOTHING : receiver;
  if (given.spread) return printOperation(writer, "callWith", [callee, used, ...given.values]);
  const start = writer.push(callee);
  writer.push(used);
  return finishCall(writer, "call", start, given);
}

export function printCall(
  writer: Writer,
  { callee, receiver, arguments: given }: Expression<"call">,
): Operand {
  return callValue(writer, callee, receiver ?? NOTHING, given);
}

function noteMethod(
  writer: Writer,
  { object, key, arguments: given }: Expression<"invoke">,
  name: string | undefined,
): void {
  const { world, origin } = writer;
  if (origin === "prelude") return;
  checkBuiltIn(writer, builtInAt(world, object, key));
  if (name === undefined) noteComputedKey(writer, object);
  if (name === undefined && origin === "user") world.learn("computedCalls");
  if (PATTERN_METHODS.includes(name ?? "") && !isLiteralPattern(writer, given.values[0]))
    world.learn("patterns");
  const known = knownOf(world, object);
  const isCollection =
    known?.kind === "heap" && /array|table|view/.test(known.object.interior.kind);
  if (isCollection && MUTATORS.test(name ?? "")) checkChange(writer, object);
}

export function printInvoke(writer: Writer, expression: Expression<"invoke">): Operand {
  const { object, key, arguments: given } = expression;
  const name = literalKeyOf(writer, key);
  const holder = knownOf(writer.world, object);
  const method = knownProperty(writer.world, object, key);
  const isOfNamespace = holder?.kind === "constant" && holder.value.kind === "namespace";
  if (method) return callValue(writer, method, isOfNamespace ? NOTHING : object, given);
  if (name === "call" && holder?.kind === "constant" && !given.spread)
    return callValue(writer, holder, given.values[0] ?? NOTHING, { values: given.values.slice(1) });
  noteMethod(writer, expression, name);
  const start = skipSlot(writer);
  const receiver = writer.push(object);
  const found =
    name === undefined
      ? writer.checked(`get_by(${receiver}, ${valueText(writer.value(key))})`)
      : getText(writer, receiver, name);
  writer.line(`${start} = ${found};`);
  if (!given.spread)
    return finishCall(writer, SHORTCUTS.get(name ?? "")?.run ?? "call", start, given);
  const values = valueText(writer.value(required(given.values[0], "the arguments")));
  return pending(writer.checked(`call_with(${start}, ${receiver}, ${values})`));
}

/** A package may make `new Date()` for parts that its input does not lack. Only reading it ends the call. */
function printPresentDate(writer: Writer, callee: Expression): Operand {
  const { library, builtIns } = writer.world;
  const clock = knownConstant(builtInCode(library, "Date.now"));
  const refusal = required(refusalOf(clock), "a refusal of the clock");
  if (!writer.ended) writer.report(refusal);
  const time = [builtIns.fieldOf("Date"), refusal.message, MISSING | WRITABLE].map(literal);
  return writer.value(
    bind("date", construct(callee, literal(0)), (date) =>
      sequence(operate("putOwn", date, ...time), date),
    ),
  );
}

export function printConstruct(
  writer: Writer,
  { callee, newTarget, arguments: given }: Expression<"construct">,
): Operand {
  const { world } = writer;
  const known = knownOf(world, callee);
  const made = known?.kind === "constant" && known.value.kind === "class" ? known.value : undefined;
  if (made && !findMember(made, "statics", hook("construct"))) {
    const prototype = required(objectAt(world.builtIns.objectOf(made), "prototype"), "a prototype");
    const initialise = (object: Expression): Expression => ({
      kind: "call",
      callee: constant(made.initialiser),
      receiver: object,
      arguments: given,
    });
    return writer.value(
      bind("object", operate("createObject", { kind: "heap", object: prototype }), (object) =>
        sequence(initialise(object), object),
      ),
    );
  }
  const builtIn = builtInAt(world, callee);
  if (builtIn?.builtIn === "Date" && given.values.length === 0 && writer.origin !== "prelude")
    return printPresentDate(writer, callee);
  checkBuiltIn(writer, builtIn);
  if (builtIn?.builtIn?.endsWith("Error"))
    world.thrown.set(given, {
      name: builtIn.builtIn,
      message: given.values[0],
      isUsers: writer.origin === "user",
    });
  // As `new pattern.constructor(source)` may.
  if (!known && writer.origin !== "prelude" && world.liveness.ofProgram.has("source"))
    world.learn("patterns");
  noteCallee(writer, known);
  const start = writer.push(callee);
  const target = newTarget ? writer.push(newTarget) : writer.keep(pending(start)).text;
  if (!given.spread) return finishCall(writer, "construct", start, given);
  const values = valueText(writer.value(required(given.values[0], "the arguments")));
  return pending(writer.checked(`construct_with(${start}, ${values}, ${target})`));
}
