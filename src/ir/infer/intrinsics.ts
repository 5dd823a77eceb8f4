// The operations that `prelude/intrinsics.ts` declares. That file says what each one means.
import { unsupportedBuiltIn } from "../../diagnostics/catalogue/language.js";
import { required } from "../../diagnostics/diagnostic.js";
import { fieldType, reachesItself } from "../lattice.js";
import type { Filler } from "../operator.js";
import { ENTRIES, hasFlag, KEY, VALUE } from "../shape.js";
import { hiddenName, isHidden } from "../source.js";
import {
  BOOLEAN,
  isArray,
  isCharacterMember,
  isNullish,
  isObject,
  isSingleton,
  knownText,
  knownValue,
  type Member,
  STRING,
  UNIT,
} from "../types.js";
import { exposeKeys } from "./additions.js";
import { multiplyBits } from "./arithmetic.js";
import {
  asElement,
  asVector,
  attachProperties,
  changeVector,
  propertiesOf,
  readElement,
  shrinkVector,
  writeElement,
} from "./arrays.js";
import { hasOwnProperty } from "./assignments.js";
import { rangeOf, toBits, toIndex, toInteger } from "./coercions.js";
import { type Atom, type Context, literalAtom, narrowAtom, UNDEFINED_ATOM } from "./context.js";
import { dispatch, isAmong } from "./dispatch.js";
import { fail, failUnsupported, lacks, prepareChange, raise } from "./errors.js";
import { readField, requireShape, typeWithin } from "./fields.js";
import {
  classOf,
  findInherited,
  overridesIterator,
  ownAccessor,
  prototypeOf,
} from "./inherited.js";
import { outcomeOf } from "./natives.js";
import { fixedNames } from "./objects.js";
import { hasField, isDictionary, isPlainObject } from "./properties.js";
import { borrowed, compute, integer, owned, perform, reinterpret, text } from "./rust.js";
import { entriesOf, newTable, tableDelete, tableGet, tableHas, tableSet } from "./tables.js";
import { fill, FILLERS, holdsOnlyTexts, sortNumbers } from "./whole-arrays.js";

export type Operation = (context: Context, first: Atom, second: Atom, third: Atom) => Atom;

export function constantText(atom: Atom): string {
  return required(knownText(atom.type), "a string literal as the intrinsic's argument");
}

function namesOnlyGroups(_: Context, template: Atom, groupCount: Atom): Atom {
  const most = Number(knownValue(groupCount.type)?.value ?? 0);
  const names = knownText(template.type)?.split("$").slice(1) ?? [];
  const isGroup = (name: string): boolean =>
    name.startsWith("&") || (/^[1-9](?!\d)/.test(name) && Number(name[0]) <= most);
  return literalAtom(names.length > 0 && names.every(isGroup));
}

function predicate(matches: (member: Member) => boolean): Operation {
  return (context, value) => isAmong(context, value, matches);
}

/** An operation on each member of its first operand that `accepts` picks. The rest throw. */
function on(accepts: (member: Member) => boolean, what: string, operation: Operation): Operation {
  return (context, first, second, third) =>
    dispatch(context, first, (each, member) =>
      accepts(member)
        ? operation(context, each, second, third)
        : raise(context, "TypeError", `expected ${what}`),
    );
}

function onArray(operation: Operation): Operation {
  return on(isArray, "an array", operation);
}

function onTable(operation: Operation): Operation {
  return on(
    (member) => member.kind === "shape" && member.shape.kind === "table",
    "a Map or Set",
    operation,
  );
}

function filling(name: Filler): Operation {
  return onArray((context, array, rust, source) =>
    fill(context, name, array, constantText(rust), source),
  );
}

function reordering(method: string): Operation {
  return onArray((context, array, first, second) => {
    const numbers = [first, second].map((each) => integer(toInteger(context, each)));
    return perform(context, method, [changeVector(context, array), ...numbers]);
  });
}

const ARRAY_INTRINSICS: Record<string, Operation> = {
  elementAt: (context, source, index) => {
    const position = toIndex(context, index);
    return dispatch(context, source, (each, member) =>
      readElement(context, each, member, position, true),
    );
  },
  storeElement: (context, target, index, value) => {
    const position = toIndex(context, index);
    return dispatch(context, target, (each, member) =>
      writeElement(context, each, member, position, value, true),
    );
  },
  presentElement: onArray((context, array, index) => {
    const operands = [asVector(context, array), integer(toIndex(context, index))];
    return compute(context, ".at", operands, typeWithin(array, VALUE));
  }),
  hasElement: onArray((context, array, index) =>
    compute(context, ".has", [asVector(context, array), integer(toIndex(context, index))], BOOLEAN),
  ),
  propertiesOf: (context, value) => dispatch(context, value, (each) => propertiesOf(context, each)),
  attachProperties: onArray(attachProperties),
  mayHaveHoles: predicate((member) => member.kind === "shape" && hasFlag(member.shape, "sparse")),
  mayShrink: predicate((member) => member.kind === "shape" && hasFlag(member.shape, "shrinks")),
  isInspected: predicate((member) => member.kind === "shape" && hasFlag(member.shape, "inspected")),
  holdsOnlyTexts: predicate(holdsOnlyTexts),
  ...Object.fromEntries(FILLERS.map((name) => [name, filling(name)])),
  sortNumbers,
  joinTexts: onArray((context, array, separator) =>
    compute(context, "array::join", [borrowed(array), text(separator)], STRING),
  ),
  pushElement: onArray((context, array, value) =>
    perform(context, ".push", [changeVector(context, array), asElement(context, array, value)]),
  ),
  repeatElement: onArray((context, array, value, count) =>
    perform(context, ".repeat", [
      changeVector(context, array),
      asElement(context, array, value),
      integer(toInteger(context, count)),
    ]),
  ),
  popElement: onArray((context, array) => {
    const vector = shrinkVector(context, array);
    return perform(context, ".pop", [vector], { type: typeWithin(array, VALUE), optional: true });
  }),
  insertElement: onArray((context, array, index, value) => {
    const position = integer(toInteger(context, index));
    return perform(context, ".insert", [
      changeVector(context, array),
      position,
      asElement(context, array, value),
    ]);
  }),
  removeElements: onArray((context, array, start, count) => {
    const numbers = [start, count].map((each) => integer(toInteger(context, each)));
    return perform(context, ".remove", [shrinkVector(context, array), ...numbers]);
  }),
  swapElements: reordering(".swap"),
  reverseElements: reordering(".reverse"),
  reserveElements: onArray((context, array, capacity) =>
    perform(context, ".reserve", [
      changeVector(context, array),
      integer(toInteger(context, capacity)),
    ]),
  ),
  resizeArray: onArray((context, array, length) => {
    context.lattice.flag(requireShape(array), "sparse");
    return perform(context, ".resize", [
      shrinkVector(context, array),
      integer(toInteger(context, length)),
    ]);
  }),
};

function atCursor(method: string, field: string): Operation {
  return onTable((context, table, cursor) =>
    compute(
      context,
      method,
      [borrowed(table), integer(toInteger(context, cursor))],
      typeWithin(table, field),
    ),
  );
}

const TABLE_INTRINSICS: Record<string, Operation> = {
  newTable,
  tableGet: onTable(tableGet),
  tableHas: onTable(tableHas),
  tableSet: onTable(tableSet),
  tableDelete: onTable(tableDelete),
  tableSize: onTable((context, table) =>
    compute(context, ".size", [borrowed(table)], outcomeOf("Length")),
  ),
  tableClear: onTable((context, table) => {
    prepareChange(context, table);
    return perform(context, ".clear", [borrowed(table)]);
  }),
  tableSeek: onTable((context, table, cursor) => {
    const outcome = { type: context.lattice.join(outcomeOf("Uint32").type, literalAtom(-1).type) };
    return compute(
      context,
      ".seek",
      [borrowed(table), integer(toInteger(context, cursor))],
      outcome,
    );
  }),
  tableKeyAt: atCursor(".key_at", KEY),
  tableValueAt: atCursor(".value_at", VALUE),
};

const OBJECT_INTRINSICS: Record<string, Operation> = {
  isDictionary: (context, value) => {
    for (const member of value.type.members) exposeKeys(context, member);
    return isAmong(context, value, isDictionary);
  },
  isPlainObject: predicate(isPlainObject),
  entriesOf: on(isPlainObject, "an object", entriesOf),
  hasOwn: hasOwnProperty,
  prototypeOf: (context, value) =>
    dispatch(context, value, (_, member) => {
      const prototype = prototypeOf(context.library, member);
      return prototype
        ? context.evaluate(prototype)
        : context.generalise("the prototype of a class or function");
    }),
  ownAccessor: (context, prototype, key, role) =>
    dispatch(context, prototype, (_, member) => {
      const name = knownText(key.type);
      const side = constantText(role) === "get" ? "getter" : "setter";
      const accessor = name && ownAccessor(context.library, member, name, side);
      return accessor ? context.evaluate(accessor) : UNDEFINED_ATOM;
    }),
  cycleAddress: (context, value) =>
    dispatch(context, value, (each, member) => {
      if (member.kind !== "shape" || !reachesItself(requireShape(each))) return literalAtom(0);
      return compute(context, "Key::address", [borrowed(each)], outcomeOf("Address"));
    }),
  eachField: (context, object, visit) =>
    dispatch(context, object, (each) => {
      for (const name of fixedNames(context, each) ?? []) {
        context.services.call(context, visit, undefined, [
          literalAtom(name),
          readField(context, each, name),
        ]);
      }
      return UNDEFINED_ATOM;
    }),
  inherits: (context, value, key) => {
    const written = constantText(key);
    const name = written.startsWith("$") ? hiddenName(written) : written;
    const has = (member: Member): boolean => {
      if (isNullish(member)) return false;
      if (written === "$seek" && overridesIterator(member)) return false;
      const own =
        isHidden(name) && hasField({ kind: "constant", type: { members: [member] } }, name);
      return own || findInherited(context.library, member, name) !== undefined;
    };
    return isAmong(context, value, has);
  },
  freeze: (context, value) => {
    if (value.type.shared) return value;
    for (const member of value.type.members) {
      if (member.kind !== "shape") continue;
      for (const part of [member, ...fieldType(member.shape, ENTRIES).members]) {
        if (part.kind === "shape") context.lattice.flag(part.shape, "frozen");
      }
    }
    return value;
  },
};

export const INTRINSICS: Readonly<Record<string, Operation>> = {
  ...ARRAY_INTRINSICS,
  ...TABLE_INTRINSICS,
  ...OBJECT_INTRINSICS,
  isObject: predicate(isObject),
  isArray: predicate(isArray),
  isTypedArray: predicate((member) => member.kind === "typedArray"),
  isHeldAsInteger: predicate((member) => member.kind === "integer"),
  isHeldAsFloat: predicate((member) => member.kind === "float"),
  isHeldAsCharacter: predicate(isCharacterMember),
  isKnown: (_, value) => literalAtom(isSingleton(value.type)),
  knownToInclude: (_, whole, part) =>
    literalAtom(knownText(whole.type)?.includes(constantText(part))),
  isKnownAscii: (_, value) => literalAtom(/^\p{ASCII}*$/u.test(knownText(value.type) ?? "\x80")),
  isKnownWithout: (_, value, part) =>
    literalAtom(knownText(value.type)?.includes(constantText(part)) === false),
  namesOnlyGroups,
  typedArrayName: (context, value) =>
    dispatch(context, value, (_, member) =>
      literalAtom(member.kind === "typedArray" ? member.name : undefined),
    ),
  withLength: (_, array, length) => {
    const leastLength = Math.max(rangeOf(length)?.low ?? 0, 0);
    const members = array.type.members.map((member) =>
      member.kind === "typedArray" ? { ...member, leastLength } : member,
    );
    return narrowAtom(array, { ...array.type, members });
  },
  unitCode: (context, unit) => {
    const known = knownText(unit.type);
    if (known !== undefined) return literalAtom(known.charCodeAt(0));
    return reinterpret(context, owned(unit, UNIT), outcomeOf("Uint16"));
  },
  unitOfCode: (context, code) => reinterpret(context, integer(toBits(context, code), "u16"), UNIT),
  callWith: (context, callee, receiver, values) =>
    context.services.call(context, callee, receiver, [values], true),
  toInteger,
  multiplyBits,
  abandon: (context, value) => perform(context, "core::mem::forget", [owned(value, value.type)]),
  mayBeCaught: (context) => literalAtom(context.guarded),
  isLogging: (context) => literalAtom(context.analysis.options.logging === true),
  raise: (context, name, message) => raise(context, constantText(name), constantText(message)),
  fail: (context, name, message) => fail(context, constantText(name), constantText(message)),
  failUnsupported: (context, what) => failUnsupported(context, constantText(what)),
  lacks: (context, what) => lacks(context, constantText(what)),
  generalise: (context, what) => context.generalise(constantText(what)),
  inheritsKeys: predicate((member) => classOf(member)?.hasListedMembers === true),
  refuse: (context, name, advice) =>
    context.refuse(unsupportedBuiltIn(constantText(name), knownText(advice.type))),
};
