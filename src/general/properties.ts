// Reading and setting properties, and making arrays and objects.
import { changesModuleState } from "../diagnostics/catalogue/language.js";
import { bind, NOTHING, operate, sequence } from "../ir/build.js";
import type { HeapObject } from "../ir/heap.js";
import type { Expression } from "../ir/source.js";
import { isIndex } from "./keys.js";
import { knownOf } from "./known.js";
import { keyName, objectText } from "./values.js";
import { type Operand, pending, UNDEFINED_OPERAND, valueText, type Writer } from "./writer.js";

/** Arrays and functions have these without an entry, so the quickest search would miss them. */
const IMPLICIT_KEYS = ["name", "prototype"];
/** A literal with more elements is copied from the module's data, or filled one at a time. */
const MOST_LISTED = 12;

export function literalKeyOf(writer: Writer, key: Expression): string | undefined {
  const known = knownOf(writer.world, key);
  if (known?.kind === "heap" && known.object.interior.kind === "symbol") {
    writer.world.hold(known.object);
    return known.object.interior.key;
  }
  return known?.kind === "literal" && typeof known.value !== "number"
    ? String(known.value)
    : undefined;
}

export function getText(writer: Writer, object: string, name: string): string {
  const key = keyName(writer, name);
  if (name === "length") return writer.checked(`length(${object})`);
  return writer.checked(
    `${IMPLICIT_KEYS.includes(name) || isIndex(name) ? "get_any" : "get"}(${object}, ${key})`,
  );
}

/** A key of the user's may come from a row, and so be any name at all. */
export function noteComputedKey(writer: Writer, object: Expression): void {
  const known = writer.origin === "user" ? knownOf(writer.world, object) : undefined;
  if (known?.kind === "heap") writer.world.keepWhole(known.object);
}

export function printGet(writer: Writer, { object, key }: Expression<"get">): Operand {
  const name = literalKeyOf(writer, key);
  if (name !== undefined) return pending(getText(writer, valueText(writer.value(object)), name));
  if (key.kind !== "literal") noteComputedKey(writer, object);
  return pending(
    writer.checked(`get_by(${writer.operands([object, key]).map(valueText).join(", ")})`),
  );
}

/** Refuses a change that the user's code plainly makes to the user's own module. */
export function checkChange(writer: Writer, object: Expression): void {
  const known = writer.origin === "user" ? knownOf(writer.world, object) : undefined;
  if (known?.kind === "heap" && writer.world.realm.isUsers(known.object))
    writer.refuse(changesModuleState("a module-level value"));
}

export function printSet(
  writer: Writer,
  { object, key, value, sloppy }: Expression<"set">,
  isUsed: boolean,
): Operand {
  const name = literalKeyOf(writer, key);
  if (name !== "lastIndex") checkChange(writer, object);
  const operands = writer.operands(
    name === undefined ? [object, key, value] : [object, value],
    isUsed,
  );
  const [first, second, third] = operands.map(valueText);
  const text =
    name === undefined
      ? `set_by(${first}, ${second}, ${third}, ${!sloppy})`
      : `${sloppy ? "set_quietly" : "set"}(${first}, ${keyName(writer, name)}, ${second})`;
  writer.line(`${writer.checked(text)};`);
  return isUsed ? (operands.at(-1) ?? UNDEFINED_OPERAND) : UNDEFINED_OPERAND;
}

const TABLES = new WeakMap<Expression, HeapObject>();

export function printArray(writer: Writer, expression: Expression<"array">): Operand {
  const { elements } = expression;
  const isShort = elements.length <= MOST_LISTED;
  if (isShort && elements.slice(0, -1).every((each) => writer.isSimple(each)))
    return pending(`new_array(&[${writer.operands(elements).map(valueText).join(", ")}])`);
  if (isShort) {
    const [first] = elements.map((each) => writer.push(each));
    return pending(`array_of(&raw const ${first}, ${elements.length})`);
  }
  const values = elements
    .map((each) => knownOf(writer.world, each))
    .flatMap((each) => (each?.kind === "literal" ? [each.value] : []));
  if (values.length === elements.length) {
    const table = TABLES.get(expression) ?? writer.world.contents.newArray(values);
    TABLES.set(expression, table);
    return pending(`copy_array(${objectText(writer, table, "table")})`);
  }
  const array = writer.keep(pending("new_array(&[])"));
  for (const element of elements)
    writer.line(`append_element(${array.text}, ${valueText(writer.value(element))});`);
  return array;
}

/** Only glue and the prelude's enums give it entries. A program's literal adds each in turn. */
export function printObject(writer: Writer, { entries, room }: Expression<"object">): Operand {
  const made = pending(`new_literal(${room ?? entries.length})`);
  if (entries.length === 0) return made;
  return writer.value(
    bind("object", { kind: "object", entries: [], room: entries.length }, (held) =>
      sequence(
        ...entries.map(({ key = NOTHING, value }) => operate("define", held, key, value)),
        held,
      ),
    ),
  );
}
