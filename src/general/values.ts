// Known values and variables as Rust.
import { floatLiteral } from "../codegen/literals.js";
import { braces } from "../codegen/syntax.js";
import { changesModuleState } from "../diagnostics/catalogue/language.js";
import type { HeapObject } from "../ir/heap.js";
import {
  type Expression,
  type Global,
  isBoxed,
  isHidden,
  type Primitive,
  type Variable,
} from "../ir/source.js";
import { NO_VALUE } from "./contents.js";
import { type Known, knownOf } from "./known.js";
import { type Operand, pending, valueText, type Writer } from "./writer.js";

const SPECIALS = new Map<Primitive, string>([
  [undefined, "UNDEFINED"],
  [null, "NULL"],
]);

function literalText(writer: Writer, value: Primitive): Pick<Operand, "text" | "kind"> {
  const { world } = writer;
  if (typeof value === "boolean") return { text: String(value), kind: "bool" };
  if (typeof value === "number" && Object.is(value | 0, value))
    return { text: `${value}_i32`, kind: "int" };
  if (typeof value === "number")
    return { text: `Value::double(${floatLiteral(value).text})`, kind: "value" };
  if (typeof value === "string" && isHidden(value))
    return { text: `${keyName(writer, value)}.symbol()`, kind: "value" };
  if (typeof value === "string" && writer.origin !== "prelude") world.liveness.noteText(value);
  const text =
    SPECIALS.get(value) ??
    `IMAGE.${world.constantName(value, `text ${String(value).slice(0, 24)}`)}`;
  return { text, kind: "value" };
}

export function keyName(writer: Writer, key: string): string {
  writer.world.liveness.noteKey(key, writer.origin !== "prelude");
  return writer.world.keys.nameOf(key);
}

export function objectText({ world }: Writer, object: HeapObject, hint = "object"): string {
  const name = object.builtIn ?? world.realm.nameOf(object) ?? hint;
  return `IMAGE.${world.constantName(object, name)}`;
}

export function knownOperand(writer: Writer, known: Known): Operand {
  if (known.kind === "refuse") return writer.refuse(known.diagnostic);
  if (known.kind === "literal")
    return { ...literalText(writer, known.value), life: "constant", known };
  const object = known.kind === "heap" ? known.object : writer.world.builtIns.objectOf(known.value);
  const text = objectText(writer, object, known.kind === "constant" ? known.value.name : undefined);
  return { text, kind: "value", life: "constant", known };
}

/** The variable's value, or its cell if it has one. */
export function heldText(writer: Writer, variable: Variable): string {
  const alias = writer.aliases.get(variable);
  if (alias) return valueText(alias);
  const index = writer.definition.code().captures.indexOf(variable);
  return index < 0 ? writer.slotOf(variable) : `captured((*f).callee, ${index})`;
}

export function readVariable(writer: Writer, variable: Variable): Operand {
  const held = heldText(writer, variable);
  if (variable.early) return pending(writer.checked(`read_early_cell(${held})`));
  if (isBoxed(variable)) return pending(`read_cell(${held})`);
  return writer.aliases.get(variable) ?? { text: held, kind: "value", life: "variable", variable };
}

export function declareVariable(writer: Writer, variable: Variable, value: Expression): void {
  if (!isBoxed(variable)) return writer.into(value, writer.slotOf(variable));
  const given = valueText(writer.value(value));
  const slot = writer.slotOf(variable);
  writer.line(variable.early ? `write_cell(${slot}, ${given});` : `${slot} = new_cell(${given});`);
}

export function writeVariable(writer: Writer, variable: Variable, value: Expression): Operand {
  const held = heldText(writer, variable);
  if (!isBoxed(variable)) {
    writer.into(value, held);
    return readVariable(writer, variable);
  }
  const given = valueText(variable.early ? writer.keep(writer.value(value)) : writer.value(value));
  if (variable.early) writer.line(`${writer.checked(`read_early_cell(${held})`)};`);
  writer.line(`write_cell(${held}, ${given});`);
  return { ...pending(`read_cell(${held})`), isIdle: true };
}

function initialOf(writer: Writer, global: Global): Known | undefined {
  const initial = global.origin === "prelude" ? undefined : global.initial?.();
  return initial && knownOf(writer.world, initial);
}

function globalText(writer: Writer, global: Global): string {
  const initial = initialOf(writer, global);
  const value =
    initial?.kind === "heap"
      ? initial.object
      : initial?.kind === "literal"
        ? initial.value
        : undefined;
  return `IMAGE.${writer.world.globalName(global, initial?.kind === "refuse" ? NO_VALUE : value)}`;
}

export function readGlobal(writer: Writer, global: Global): Operand {
  if (global.kept) return pending("KEPT.get()");
  const place = globalText(writer, global);
  if (global.origin === "prelude") return { text: place, kind: "value", life: "constant" };
  const initial = initialOf(writer, global);
  if (initial?.kind === "refuse") {
    const { lines } = writer.block(() => writer.refuse(initial.diagnostic));
    writer.line(`if read_cell(${place}) == HOLE ${braces(lines)}`);
  }
  return pending(`read_cell(${place})`);
}

export function writeGlobal(writer: Writer, global: Global, value: Expression): Operand {
  if (global.origin === "user")
    return writer.refuse(changesModuleState(`the module's \`${global.name}\``));
  const given = valueText(writer.value(value));
  if (global.kept) writer.line(`KEPT.set(${given});`);
  else if (global.origin === "prelude") writer.line(`${globalText(writer, global)} = ${given};`);
  else writer.line(`write_lasting_cell(${globalText(writer, global)}, ${given});`);
  return { ...readGlobal(writer, global), isIdle: true };
}
