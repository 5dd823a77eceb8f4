// Calling a function: finding its specialised copy, and analysing that.
import { required } from "../../diagnostics/diagnostic.js";
import { newSlot } from "../lattice.js";
import { rootOf } from "../shape.js";
import {
  type FunctionCode,
  type FunctionDefinition,
  hiddenName,
  isBoxed,
  type Variable,
} from "../source.js";
import type { Local, Mode } from "../typed.js";
import { isPoisoned, keyOf, type Member, NEVER, type Type } from "../types.js";
import type { Analysis, Instance } from "./analysis.js";
import { isBelow, marginType } from "./bounds.js";
import {
  type Atom,
  Context,
  narrowAtom,
  POISON_ATOM,
  type Services,
  UNDEFINED_ATOM,
} from "./context.js";
import { markSite } from "./errors.js";
import { readField } from "./fields.js";
import { bindLocal, bindValue, declareVariable, reserve } from "./variables.js";

const CALL_DEPTH_LIMIT = 150;

export function captureName(variable: Variable, index: number): string {
  return hiddenName(`${variable.name} ${index}`);
}

/** The variables that a call gives values to. A closure is passed before them. */
export function inputsOf(code: FunctionCode): Variable[] {
  return [code.receiver, ...code.parameters, code.rest, code.allArguments].filter(
    (input) => input !== undefined,
  );
}

function takesClosure(code: FunctionCode): boolean {
  return code.captures.length > 0 || code.self !== undefined;
}

function memberSignature(member: Member): string {
  if (member.kind === "shape") return `#${rootOf(member.shape).identity}`;
  if (member.kind === "string" && member.unit) return "unit";
  if (member.kind === "string" && member.point) return "point";
  return member.kind === "float" ? "float" : keyOf(member);
}

function signatureOf(types: readonly Type[], describe: (member: Member) => string): string {
  return types
    .map((type) => type.members.map(describe).join("|") + (type.shared ? "!" : ""))
    .join();
}

function currentSignature(analysis: Analysis, instance: Instance): string {
  const { merges } = analysis.lattice;
  if (instance.signature.merges !== merges) {
    instance.signature = { merges, text: signatureOf(instance.keyTypes, memberSignature) };
  }
  return instance.signature.text;
}

export interface InstanceRequest {
  readonly definition: FunctionDefinition;
  readonly mode: Mode;
  readonly guarded: boolean;
  readonly types: readonly Type[];
  readonly callSite?: Instance["callSite"];
  /** Keeps this caller's copy apart from every other's. */
  readonly place?: string;
  readonly isIndexed?: boolean;
}

/**
 * A recursive call on a value that the recursion itself made, as in `f(xs.slice(1))`, would ask
 * for new copies without end. It goes to the running copy instead, which merges the shapes.
 */
function runningInstance(analysis: Analysis, request: InstanceRequest): Instance | undefined {
  const { definition, mode, guarded, types } = request;
  const isNewer = (member: Member, instance: Instance): boolean =>
    member.kind === "shape" && rootOf(member.shape).identity >= instance.firstShape;
  const candidates = analysis.stack.filter(
    (instance) =>
      instance.definition === definition &&
      instance.mode === mode &&
      instance.guarded === guarded &&
      !instance.isIndexed &&
      types.some((type) => type.members.some((member) => isNewer(member, instance))) &&
      signatureOf(instance.keyTypes, keyOf) === signatureOf(types, keyOf),
  );
  // The prelude's functions nest without recursion, as a `join` inside a `join` does.
  return candidates.length > (definition.origin === "prelude" ? 1 : 0)
    ? candidates.at(-1)
    : undefined;
}

export function findInstance(analysis: Analysis, request: InstanceRequest): Instance {
  const { definition, mode, guarded, types, callSite, place, isIndexed } = request;
  const key = `${analysis.identityOf(definition)} ${mode} ${guarded} ${place} ${isIndexed}`;
  const siblings = analysis.instances.get(key) ?? [];
  const text = signatureOf(types, memberSignature);
  const found = siblings.find((sibling) => currentSignature(analysis, sibling) === text);
  const reused = found ?? runningInstance(analysis, request);
  if (reused) return reused;
  const instance: Instance = {
    name: definition.name,
    definition,
    mode,
    guarded,
    callSite,
    isIndexed,
    keyTypes: types,
    parameters: [],
    body: { steps: [] },
    result: newSlot(),
    inputs: types.map(newSlot),
    throws: false,
    recursive: false,
    isCoroutine: false,
    needsMark: false,
    signature: { merges: analysis.lattice.merges, text },
    shapes: new Map(),
    literalTypes: new Map(),
    loopHeads: new Map(),
    firstShape: analysis.lattice.shapeCount,
    analysedInRound: -1,
  };
  analysis.instances.set(key, [...siblings, instance]);

  return instance;
}

function bindParameters(context: Context, code: FunctionCode): void {
  const { instance } = context;
  const inputs = inputsOf(code);
  const names = [...(takesClosure(code) ? ["closure"] : []), ...inputs.map((input) => input.name)];
  const locals = names.map((name, index): Local => {
    return { name, role: "parameter", type: required(instance.inputs[index], "an argument").type };
  });
  instance.parameters = locals;
  const atoms = locals.map((local) =>
    narrowAtom({ kind: "local", local, type: local.type }, local.type),
  );
  const closure = takesClosure(code) ? atoms.shift() : undefined;
  if (closure) {
    code.captures.forEach((variable, index) => {
      bindValue(context, variable, readField(context, closure, captureName(variable, index)));
    });
    if (code.self) bindLocal(context, code.self, required(locals[0], "the closure"));
  }
  reserve(context, inputs);
  inputs.forEach((variable, index) => {
    const atom = required(atoms[index], "a parameter");
    if (variable.reassigned || isBoxed(variable)) declareVariable(context, variable, atom);
    else bindLocal(context, variable, required(locals[index + (closure ? 1 : 0)], "a parameter"));
  });
  const [subject, index] = inputs;
  const bound = instance.isIndexed && subject && index && context.bounds.keys.of(index, subject);
  if (bound) context.environment.set(bound, marginType(1));
}

/** Brings an instance up to date with the types of one call. */
export function analyseInstance(
  analysis: Analysis,
  services: Services,
  instance: Instance,
  types: readonly Type[],
): void {
  const growths = instance.inputs.map((slot, index) =>
    analysis.lattice.store(slot, types[index] ?? NEVER),
  );
  if (analysis.stack.includes(instance)) return analysis.learn(instance, "recursive");
  if (instance.analysedInRound === analysis.round && !growths.includes(true)) return;
  instance.analysedInRound = analysis.round;
  analysis.stack.push(instance);
  const context = new Context(analysis, instance, services);
  instance.body = context.block(new Map(), () => {
    const code = instance.definition.code();
    bindParameters(context, code);
    context.evaluate(code.body);
    return returnValue(context, UNDEFINED_ATOM);
  });
  analysis.stack.pop();
}

export function returnValue(context: Context, value: Atom): never {
  context.lattice.store(context.instance.result, value.type);
  return context.finish({ kind: "return", value, type: NEVER });
}

function modeOfCall(context: Context, definition: FunctionDefinition): Mode {
  const { mode } = context.instance;
  return mode === "initialising" || definition.origin === "prelude" ? mode : definition.origin;
}

/** `inputs` are the values of `inputsOf`, in order. */
export function resolveCall(
  context: Context,
  definition: FunctionDefinition,
  closure: Atom | undefined,
  inputs: readonly Atom[],
  guarded: boolean,
): { callee: Instance; values: readonly Atom[] } | undefined {
  const { analysis } = context;
  const values = takesClosure(definition.code())
    ? [required(closure, "a closure"), ...inputs]
    : inputs;
  if (values.some((value) => isPoisoned(value.type))) return undefined;
  if (analysis.stack.length > CALL_DEPTH_LIMIT)
    context.generalise(`a chain of ${CALL_DEPTH_LIMIT} calls`);
  const types = values.map((value) => value.type);
  // Each use of a built-in has its own copy, so that its arrays and ranges are not mixed with others'.
  const ownCopy = definition.origin === "prelude" && !context.inPrelude;
  const place = ownCopy ? String(analysis.identityOf(context.site)) : undefined;
  const mode = modeOfCall(context, definition);
  const callee = findInstance(analysis, {
    definition,
    mode,
    guarded,
    types,
    callSite: context.span,
    place,
    isIndexed: ownCopy && isBelow(inputs[1]?.relations, inputs[0]?.relations),
  });
  analyseInstance(analysis, context.services, callee, types);
  return { callee, values };
}

export function callInstance(
  context: Context,
  definition: FunctionDefinition,
  closure: Atom | undefined,
  inputs: readonly Atom[],
): Atom {
  const call = resolveCall(context, definition, closure, inputs, context.guarded);
  if (!call) return POISON_ATOM;
  const { callee } = call;
  if (callee.needsMark) markSite(context);
  const handler = callee.throws ? context.handler() : undefined;
  return context.emit({ kind: "call", ...call, handler, type: callee.result.type }, "result");
}
