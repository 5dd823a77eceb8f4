// Reading properties, by name and by computed key.
import { unsupportedBuiltIn } from "../../diagnostics/catalogue/language.js";
import { hasFlag, rootOf } from "../shape.js";
import { hiddenName, isHidden } from "../source.js";
import {
  isArray,
  isCharacter,
  isNullish,
  isNumber,
  isStandIn,
  knownValue,
  type Member,
} from "../types.js";
import { additionName, hasAddition } from "./additions.js";
import { lengthOf, propertiesOf, readComputedElement, readElement } from "./arrays.js";
import { toIndex, toText } from "./coercions.js";
import { strictEquals } from "./comparisons.js";
import { type Atom, type Context, literalAtom, UNDEFINED_ATOM } from "./context.js";
import { conditional, dispatch, split } from "./dispatch.js";
import { failUnsupported, raise } from "./errors.js";
import { readField, shapeOf } from "./fields.js";
import { classOf, findInherited, inheritedNames, isBare, missingBuiltIn } from "./inherited.js";
import { asLengthOf } from "./relations.js";
import { entriesOf, tableGet, tableHas } from "./tables.js";

export function hasElements(member: Member): boolean {
  return member.kind === "string" || member.kind === "typedArray" || isArray(member);
}

export function isPlainObject(member: Member): boolean {
  return member.kind === "shape" && member.shape.kind === "object";
}

export function isDictionary(member: Member): boolean {
  return (
    member.kind === "shape" && member.shape.kind === "object" && hasFlag(member.shape, "dynamic")
  );
}

export function hasField(object: Atom, name: string): boolean {
  const shape = shapeOf(object);
  return shape?.kind === "object" && shape.fields.has(name);
}

function hasNumberedField(member: Member): boolean {
  if (member.kind !== "shape" || !isPlainObject(member)) return false;
  return [...rootOf(member.shape).fields.keys()].some((name) => String(Number(name)) === name);
}

export function isIndexName(name: string): boolean {
  return /^(0|[1-9]\d{0,9})$/.test(name);
}

export function knownName(key: Atom): string | undefined {
  const known = knownValue(key.type);
  return known && String(known.value);
}

/** Throws for `null` and `undefined`, and gives the value without them. */
export function requireObject(
  context: Context,
  object: Atom,
  action: "read" | "set",
  key: Atom,
): Atom {
  const name = knownName(key);
  const detail =
    name === undefined || isHidden(name)
      ? ""
      : ` (${action === "read" ? "reading" : "setting"} '${name}')`;
  const complain = (_: Atom, member: Member): Atom =>
    raise(context, "TypeError", `Cannot ${action} properties of ${member.kind}${detail}`);
  if (!object.type.members.some(isNullish)) return object;
  return split(
    context,
    object,
    isNullish,
    (missing) => dispatch(context, missing, complain),
    (present) => present,
  );
}

/** Whether the value inherits the name, in udfc or only in Node. */
export function isInherited(context: Context, member: Member, name: string): boolean {
  return Boolean(findInherited(context.library, member, name) ?? missingBuiltIn(member, name));
}

const IN_GENERAL_FORM =
  /^(Object|Function|RegExp|\w*Error)\.|\.(length|name|__\w+__|toLocaleString)$/;

/** `alone` tells that the value can be nothing else, so that a missing built-in is surely meant. */
function readInherited(
  context: Context,
  object: Atom,
  member: Member,
  name: string,
  alone: boolean,
): Atom {
  const inherited = findInherited(context.library, member, name);
  if (inherited?.value) return context.evaluate(inherited.value);
  if (inherited?.getter)
    return context.services.call(context, context.evaluate(inherited.getter), object, []);
  const missing = inherited ? undefined : missingBuiltIn(member, name);
  if (!missing) return UNDEFINED_ATOM;
  if (IN_GENERAL_FORM.test(missing) && !isStandIn(member))
    return context.generalise(`\`${missing}\``);
  return alone && !isDictionary(member)
    ? context.refuse(unsupportedBuiltIn(missing))
    : failUnsupported(context, missing);
}

export function readNamed(
  context: Context,
  object: Atom,
  member: Member,
  name: string,
  alone: boolean,
): Atom {
  if (hasElements(member) && name === "length")
    return asLengthOf(object, lengthOf(context, object, member));
  if (hasElements(member) && isIndexName(name))
    return readElement(context, object, member, literalAtom(Number(name)));
  if (hasField(object, name)) return readField(context, object, name);
  if (hasAddition(member, name)) return readField(context, object, additionName(name));
  if (name.startsWith(hiddenName("#")) && !findInherited(context.library, member, name))
    return raise(
      context,
      "TypeError",
      "Cannot read private member from an object whose class did not declare it",
    );
  const inherited = (): Atom => readInherited(context, object, member, name, alone);
  if (isArray(member) && !isInherited(context, member, name)) {
    const named = (properties: Atom): Atom => readProperty(context, properties, literalAtom(name));
    return split(context, propertiesOf(context, object), isNullish, (none) => none, named);
  }
  if (!isDictionary(member) || isHidden(name)) return inherited();
  const entries = entriesOf(context, object);
  const own = (): Atom => tableGet(context, entries, literalAtom(name));
  if (!isInherited(context, member, name)) return own();
  return conditional(context, tableHas(context, entries, literalAtom(name)), own, inherited);
}

/** The names in the form that the prelude's `isListed` searches. */
export function listInheritedNames(member: Member): Atom {
  return literalAtom(
    inheritedNames(member)
      .filter((name) => !isHidden(name))
      .join(" "),
  );
}

function classMemberNames(member: Member): string[] {
  const names: string[] = [];
  for (let each = classOf(member); each && each.origin !== "prelude"; each = each.parent)
    names.push(...each.members.keys());
  return [...new Set(classOf(member) ? [...names, "constructor"] : names)].filter(
    (name) => !isHidden(name),
  );
}

/** A property of a plain object by a computed key, which may name one that it inherits. */
function readEntry(context: Context, object: Atom, member: Member, key: Atom): Atom {
  const entries = entriesOf(context, object);
  const isLiteral = member.kind === "shape" && !member.shape.class && !member.shape.function;
  if (isBare(member) || (isLiteral && isCharacter(key.type)))
    return tableGet(context, entries, key);
  if (isLiteral) return context.helper("entryByText", entries, key);
  if (context.instance.mode === "package")
    return context.generalise("a computed key of an instance");
  const inherited = ([name, ...others]: readonly string[]): Atom => {
    if (name === undefined)
      return context.helper("inheritedByText", object, key, listInheritedNames(member));
    const found = (): Atom => readInherited(context, object, member, name, false);
    return conditional(context, strictEquals(context, key, literalAtom(name)), found, () =>
      inherited(others),
    );
  };
  const own = (): Atom => tableGet(context, entries, key);
  const ofProgram = classOf(member)?.origin === "prelude" ? [] : classMemberNames(member);
  return conditional(context, tableHas(context, entries, key), own, () => inherited(ofProgram));
}

function readComputed(context: Context, object: Atom, member: Member, key: Atom): Atom {
  const byNumber = (number: Atom): Atom => {
    if (hasElements(member))
      return readComputedElement(context, object, member, toIndex(context, number));
    const hasNumbered = (name: string): boolean => String(Number(name)) === name;
    if (member.kind === "constant" || classMemberNames(member).some(hasNumbered))
      return byText(number);
    if (!isDictionary(member) && !hasNumberedField(member)) return UNDEFINED_ATOM;
    return tableGet(context, entriesOf(context, object), toText(context, number));
  };
  const byText = (other: Atom): Atom => {
    if (member.kind === "constant")
      return context.generalise(`a computed key of \`${member.value.name}\``);
    const name = toText(context, other);
    if (isPlainObject(member) && !isStandIn(member))
      return readEntry(context, object, member, name);
    const helper = hasElements(member) ? "elementByText" : "inheritedByText";
    return context.helper(helper, object, name, listInheritedNames(member));
  };
  return split(context, key, isNumber, byNumber, byText);
}

export function readProperty(context: Context, target: Atom, key: Atom): Atom {
  const object = requireObject(context, target, "read", key);
  const name = knownName(key);
  const alone = object.type.members.length === 1;
  return dispatch(context, object, (each, member) =>
    name === undefined
      ? readComputed(context, each, member, key)
      : readNamed(context, each, member, name, alone),
  );
}
