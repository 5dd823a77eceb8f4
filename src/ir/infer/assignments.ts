// Setting, deleting and looking for properties.
import { changesModuleState } from "../../diagnostics/catalogue/language.js";
import { type Constant, hook, isHidden } from "../source.js";
import {
  isArray,
  isNumber,
  isObject,
  isStandIn,
  type Member,
  typeName,
  UNDEFINED,
} from "../types.js";
import { additionName, exposeKeys, hasAddition, takesAddition } from "./additions.js";
import { changeVector, writeElement } from "./arrays.js";
import { toIndex, toText } from "./coercions.js";
import { type Atom, type Context, literalAtom, UNDEFINED_ATOM } from "./context.js";
import { conditional, dispatch, split } from "./dispatch.js";
import { failUnsupported, lacks, noteMutation, raise } from "./errors.js";
import { requireShape, shapeOf, writeField } from "./fields.js";
import { classOf, findInherited, isBare, OF_FUNCTIONS } from "./inherited.js";
import {
  hasElements,
  hasField,
  isDictionary,
  isIndexName,
  isInherited,
  isPlainObject,
  knownName,
  listInheritedNames,
  requireObject,
} from "./properties.js";
import { integer, perform } from "./rust.js";
import { entriesOf, tableDelete, tableHas, tableSet } from "./tables.js";

/** Gives an object an own property, whatever its class says of that name. */
export function defineProperty(context: Context, object: Atom, name: string, value: Atom): Atom {
  // A struct has its hidden fields from the start, so one that comes later would have no value.
  const isLate = isHidden(name) && !hasField(object, name) && !shapeOf(object)?.late;
  if (isLate) return context.generalise("adding a symbol to an object");
  if (!hasField(object, name) && !isHidden(name))
    return tableSet(context, entriesOf(context, object), literalAtom(name), value);
  writeField(context, object, name, value, noteMutation(context, object));
  return UNDEFINED_ATOM;
}

function writeToConstant(context: Context, { value: owner }: Member & { kind: "constant" }): Atom {
  const isOfSetUp = ("asClass" in owner && owner.asClass) || ("maker" in owner && owner.maker);
  if (isOfSetUp && context.instance.mode === "user")
    return context.refuse(changesModuleState(`\`${owner.name}\``));
  return context.generalise(`a change to \`${owner.name}\``);
}

function isErrorName(getter: Constant): boolean {
  return getter.kind === "function" && getter.origin === "prelude";
}

function writeNamed(
  context: Context,
  object: Atom,
  member: Member,
  name: string,
  value: Atom,
): Atom {
  if (hasElements(member) && isIndexName(name))
    return writeElement(context, object, member, literalAtom(Number(name)), value);
  if (isArray(member) && name === "length") return context.helper("setLength", object, value);
  const inherited = hasField(object, name)
    ? undefined
    : findInherited(context.library, member, name);
  if (inherited?.setter)
    return context.services.call(context, context.evaluate(inherited.setter), object, [value]);
  if (member.kind === "constant") return writeToConstant(context, member);
  // The prelude gives errors their `name` by a getter, where Node has a property that can be set.
  if (
    inherited?.getter &&
    (name !== "name" ||
      inherited.getter.kind !== "constant" ||
      !isErrorName(inherited.getter.value))
  )
    return context.generalise(`setting \`${name}\`, which has only a getter,`);
  if (typeName(member) === "function" && OF_FUNCTIONS.includes(name))
    return context.generalise(`setting \`${name}\` of a function`);
  if (isArray(member) && !isInherited(context, member, name))
    return context.helper("setNamedProperty", object, literalAtom(name), value);
  if (isArray(member)) return context.generalise(`setting \`${name}\` on an array`);
  if (!isPlainObject(member)) return lacks(context, `setting \`${name}\` on a built-in object`);
  if (name === "__proto__" && !isBare(member)) return context.generalise("setting `__proto__`");
  const isAdded = !hasField(object, name) && !isHidden(name) && !isInherited(context, member, name);
  if (!isAdded || !takesAddition(member, name)) return defineProperty(context, object, name, value);
  context.lattice.storeField(requireShape(object), additionName(name), UNDEFINED);
  writeField(context, object, additionName(name), value, noteMutation(context, object));
  return UNDEFINED_ATOM;
}

/** The names that a computed key must not set, because Node would run code for them. */
function accessorNames(member: Member): string[] {
  const names = isBare(member) ? [] : ["__proto__"];
  for (let each = classOf(member); each; each = each.parent) {
    for (const name of each.members.keys()) {
      const { getter, setter } = each.members.get(name) ?? {};
      if ((getter ?? setter) && !isHidden(name)) names.push(name);
    }
  }
  return names;
}

function writeComputed(
  context: Context,
  object: Atom,
  member: Member,
  key: Atom,
  value: Atom,
): Atom {
  if (member.kind === "constant") return writeToConstant(context, member);
  if (isPlainObject(member)) {
    const entries = entriesOf(context, object);
    const name = toText(context, key);
    if (key.type.members.every(isNumber)) return tableSet(context, entries, name, value);
    return context.helper(
      "setEntry",
      entries,
      name,
      value,
      literalAtom(accessorNames(member).join(" ")),
    );
  }
  if (!hasElements(member)) return lacks(context, "setting a property on a built-in object");
  return split(
    context,
    key,
    isNumber,
    (number) => writeElement(context, object, member, toIndex(context, number), value),
    (other) => context.helper("setElementByText", object, toText(context, other), value),
  );
}

export function writeProperty(
  context: Context,
  target: Atom,
  key: Atom,
  value: Atom,
  sloppy = false,
): Atom {
  const name = knownName(key);
  dispatch(context, requireObject(context, target, "set", key), (object, member) => {
    if (!isObject(member))
      return sloppy
        ? UNDEFINED_ATOM
        : raise(context, "TypeError", `Cannot create a property on a ${typeName(member)}`);
    if (isStandIn(member) && !(name && isHidden(name)))
      return failUnsupported(context, "changing a built-in that a computed key found");
    const isPosition = hasElements(member) && key.type.members.every(isNumber);
    if (name === undefined || isPosition) writeComputed(context, object, member, key, value);
    else writeNamed(context, object, member, name, value);
    return UNDEFINED_ATOM;
  });
  return value;
}

export function deleteProperty(context: Context, target: Atom, key: Atom): Atom {
  return dispatch(context, requireObject(context, target, "set", key), (object, member) => {
    if (
      typeName(member) === "function" ||
      (isArray(member) && knownName(key) === "length") ||
      (classOf(member)?.origin === "prelude" && !isBare(member)) ||
      isHidden(knownName(key) ?? "")
    ) {
      context.generalise("this `delete`");
    } else if (isPlainObject(member)) {
      tableDelete(context, entriesOf(context, object), toText(context, key));
    } else if (isArray(member)) {
      const array = changeVector(context, object);
      context.lattice.flag(requireShape(object), "sparse");
      perform(context, ".delete", [array, integer(context.helper("indexOfKey", key))]);
      if (!key.type.members.every(isNumber)) context.helper("deleteNamedProperty", object, key);
    } else if (isObject(member) || member.kind === "string") {
      lacks(context, "`delete` on a built-in object");
    }
    return literalAtom(true);
  });
}

/** An error has accessors for what in Node are own properties that are not enumerable. */
const OWNS_HIDDEN = hook("ownsHidden");

function memberHasOwn(context: Context, object: Atom, member: Member, key: Atom): Atom {
  const name = knownName(key);
  if (name !== undefined && isHidden(name)) return literalAtom(hasField(object, name));
  if (hasElements(member)) return context.helper("hasOwnElement", object, key);
  if (member.kind === "constant" || (member.kind === "shape" && member.shape.function)) {
    const isPlain =
      name !== undefined && !OF_FUNCTIONS.includes(name) && !isInherited(context, member, name);
    if (!isPlain) return context.generalise("looking for a property of a function or prototype");
  }
  if (!isPlainObject(member)) return literalAtom(false);
  if (name !== undefined && hasAddition(member, name)) exposeKeys(context, member);
  const visible = (): Atom =>
    name !== undefined && !isDictionary(member)
      ? literalAtom(hasField(object, name))
      : tableHas(context, entriesOf(context, object), toText(context, key));
  const test = findInherited(context.library, member, OWNS_HIDDEN)?.value;
  if (!test) return visible();
  const hidden = context.services.call(context, context.evaluate(test), object, [
    toText(context, key),
  ]);
  return conditional(context, hidden, () => literalAtom(true), visible);
}

export function hasOwnProperty(context: Context, target: Atom, key: Atom): Atom {
  return dispatch(context, target, (object, member) => memberHasOwn(context, object, member, key));
}

/** The `in` operator. */
export function hasProperty(context: Context, key: Atom, target: Atom): Atom {
  const name = knownName(key);
  return dispatch(context, target, (object, member) => {
    if (!isObject(member))
      return raise(
        context,
        "TypeError",
        "Cannot use 'in' operator to search for a key in a primitive",
      );
    const mayLack = name === "cause" && findInherited(context.library, member, OWNS_HIDDEN);
    if (name !== undefined && !mayLack && isInherited(context, member, name))
      return literalAtom(true);
    const own = memberHasOwn(context, object, member, key);
    if (name !== undefined || key.type.members.every(isNumber)) return own;
    const inherited = (): Atom =>
      context.helper("isListed", toText(context, key), listInheritedNames(member));
    return conditional(context, own, () => literalAtom(true), inherited);
  });
}
