// Calls, method calls and `new`.
import { type FunctionDefinition, hook, inheritsFrom } from "../source.js";
import {
  filterType,
  isArray,
  isInheritedMethod,
  isNullish,
  isNumber,
  isObject,
  isPoisoned,
  isString,
  keyOf,
  type Member,
  type Type,
  typeName,
} from "../types.js";
import { toText } from "./coercions.js";
import {
  type Atom,
  type Context,
  literalAtom,
  narrowAtom,
  POISON_ATOM,
  UNDEFINED_ATOM,
} from "./context.js";
import { dispatch, split } from "./dispatch.js";
import { failUnsupported, raise } from "./errors.js";
import { newArray } from "./fields.js";
import { classOf, findInherited } from "./inherited.js";
import { callInstance } from "./instances.js";
import { callNative } from "./natives.js";
import { newInstance } from "./objects.js";
import { operate } from "./operators.js";
import {
  hasElements,
  hasField,
  isDictionary,
  isPlainObject,
  knownName,
  readNamed,
  readProperty,
  requireObject,
} from "./properties.js";

/** With `spread`, the one value is an array of all the arguments. */
export interface Given {
  readonly values: readonly Atom[];
  readonly spread?: boolean;
}

function firstArguments(context: Context, given: Given, count: number): Atom[] {
  const [array] = given.values;
  return Array.from({ length: count }, (_, index) =>
    given.spread && array
      ? readProperty(context, array, literalAtom(index))
      : (given.values[index] ?? UNDEFINED_ATOM),
  );
}

type Receives = FunctionDefinition["receives"];

const RECEIVERS: Readonly<Record<string, (member: Member) => boolean>> = {
  string: isString,
  number: isNumber,
  boolean: (member) => member.kind === "boolean",
  bigint: (member) => member.kind === "bigint",
  "unknown[]": isArray,
  TypedArray: (member) => member.kind === "typedArray",
  Items: (member) =>
    hasElements(member) || (isPlainObject(member) && typeName(member) === "object"),
};

/** Whether a built-in method can take the value as its `this` without converting or checking it. */
function suits(receives: Receives, { type }: Atom): boolean {
  if (receives === undefined || isPoisoned(type)) return true;
  const fits =
    typeof receives === "string"
      ? RECEIVERS[receives]
      : (member: Member) => inheritsFrom(classOf(member), receives);
  return !fits || type.members.every(fits);
}

/** A method that was borrowed for another kind of value. */
function callOnAny(
  context: Context,
  receives: Receives,
  receiver: Atom,
  run: (receiver: Atom) => Atom,
): Atom {
  if (receives !== "string")
    return context.generalise("a built-in method that is called on another kind of value");
  const complain = (): Atom =>
    raise(context, "TypeError", "a method of String.prototype was called on null or undefined");
  return run(split(context, receiver, isNullish, complain, (present) => toText(context, present)));
}

function callDefinition(
  context: Context,
  definition: FunctionDefinition,
  closure: Atom | undefined,
  receiver: Atom,
  given: Given,
): Atom {
  if (!suits(definition.receives, receiver))
    return callOnAny(context, definition.receives, receiver, (own) =>
      callDefinition(context, definition, closure, own, given),
    );
  const code = definition.code();
  const count = code.parameters.length;
  const inputs = [...(code.receiver ? [receiver] : []), ...firstArguments(context, given, count)];
  if (code.rest) {
    const rest = given.spread
      ? context.helper("restOf", ...given.values, literalAtom(count))
      : newArray(context, given.values.slice(count), "rest");
    inputs.push(rest);
  }
  if (code.allArguments)
    inputs.push(
      given.spread
        ? context.helper("restOf", ...given.values, literalAtom(0))
        : newArray(context, given.values, "arguments"),
    );
  return callInstance(context, definition, closure, inputs);
}

/** Names the callee as the source does, as Node's messages do. */
function describeCallee(context: Context): string {
  const { span } = context;
  const source = span && !context.inPrelude ? span.source.text.slice(span.start, span.end) : "";
  return /^(?:new\s+)?([\w$.#]+)\(/.exec(source)?.[1] ?? "the value";
}

/** Built-ins such as `Number` and `Date` say through `$call` and `$construct` what each form does. */
function callHook(
  context: Context,
  callee: Atom,
  member: Member,
  name: string,
  given: Given,
): Atom | undefined {
  const arity = given.spread ? undefined : given.values.length;
  const found =
    member.kind === "constant" && !("maker" in member.value && member.value.maker)
      ? findInherited(context.library, member, hook(name), arity)?.value
      : undefined;
  return found && callValue(context, context.evaluate(found), callee, given);
}

function callMember(
  context: Context,
  callee: Atom,
  member: Member,
  receiver: Atom,
  given: Given,
): Atom {
  if (member.kind === "shape" && member.shape.function) {
    return callDefinition(context, member.shape.function, callee, receiver, given);
  }
  if (isInheritedMethod(member))
    return failUnsupported(context, "calling a built-in that a computed key found");
  const known = member.kind === "constant" ? member.value : undefined;
  if (known?.kind === "function") return callDefinition(context, known, undefined, receiver, given);
  if (known?.kind === "native") {
    if (known.takesReceiver && !suits("string", receiver))
      return callOnAny(context, "string", receiver, (own) =>
        callMember(context, callee, member, own, given),
      );
    const leading = known.takesReceiver ? [receiver] : [];
    const values = firstArguments(context, given, known.parameters.length - leading.length);
    return callNative(context, known, [...leading, ...values]);
  }
  if (known?.kind === "intrinsic") {
    return operate(
      context,
      known.name,
      given.spread ? firstArguments(context, given, 2) : given.values,
    );
  }
  return (
    callHook(context, callee, member, "call", given) ??
    raise(context, "TypeError", `${describeCallee(context)} is not a function`)
  );
}

export function callValue(
  context: Context,
  callee: Atom,
  receiver: Atom | undefined,
  given: Given,
): Atom {
  return dispatch(context, callee, (each, member) =>
    callMember(context, each, member, receiver ?? UNDEFINED_ATOM, given),
  );
}

export function construct(context: Context, callee: Atom, given: Given): Atom {
  return dispatch(context, callee, (each, member) => {
    const hooked = callHook(context, each, member, "construct", given);
    if (hooked) return hooked;
    const known = member.kind === "constant" ? member.value : undefined;
    const isFunction = known?.kind === "function" && known.traits?.role === "function";
    const made = known?.kind === "class" ? known : isFunction ? known.asClass?.() : undefined;
    if (made) {
      const object = newInstance(context, made);
      const outcome = callDefinition(context, made.initialiser, undefined, object, given);
      return split(
        context,
        outcome,
        isObject,
        (other) => other,
        () => object,
      );
    }
    if (typeName(member) === "function" && !isInheritedMethod(member))
      return context.generalise("`new` of this function");
    return raise(context, "TypeError", `${describeCallee(context)} is not a constructor`);
  });
}

/** `arity` is the number of arguments, unless they are spread. They are evaluated after the lookup. */
export function invoke(
  context: Context,
  target: Atom,
  key: Atom,
  arity: number | undefined,
  evaluateArguments: () => Given,
): Atom {
  const object = requireObject(context, target, "read", key);
  const name = knownName(key);
  if (isPoisoned(object.type) || isPoisoned(key.type)) {
    evaluateArguments();
    return POISON_ATOM;
  }
  if (name === undefined)
    return callValue(context, readProperty(context, object, key), object, evaluateArguments());
  const alone = object.type.members.length === 1;
  const methodTypes = new Map<string, Type>();
  const fixedMethod = (each: Atom, member: Member): Atom | undefined => {
    if (hasField(each, name) || isDictionary(member)) return undefined;
    const method = findInherited(context.library, member, name, arity)?.value;
    return method?.kind === "constant" ? context.constant(method.value) : undefined;
  };
  const looked = dispatch(context, object, (each, member) => {
    if (fixedMethod(each, member)) return UNDEFINED_ATOM;
    const method = readNamed(context, each, member, name, alone);
    methodTypes.set(keyOf(member), method.type);
    return method;
  });
  const given = evaluateArguments();
  const callOn = (each: Atom, member: Member): Atom => {
    const possible = methodTypes.get(keyOf(member))?.members.map(keyOf);
    const ownMethod = (): Atom => {
      const isPossible = (candidate: Member): boolean =>
        !possible || possible.includes(keyOf(candidate));
      return narrowAtom(
        looked,
        alone || isPoisoned(looked.type) ? looked.type : filterType(looked.type, isPossible),
      );
    };
    return callValue(context, fixedMethod(each, member) ?? ownMethod(), each, given);
  };
  return dispatch(context, object, callOn);
}
