// Local and module-level variables.
import { required } from "../../diagnostics/diagnostic.js";
import { shapeType } from "../lattice.js";
import { VALUE } from "../shape.js";
import { isBoxed, type Variable } from "../source.js";
import type { Local } from "../typed.js";
import { isPoisoned, NEVER, UNDEFINED } from "../types.js";
import { type Atom, type Context, narrowAtom, UNDEFINED_ATOM } from "./context.js";
import { noteMutation } from "./errors.js";
import { readField, shapeOf, writeField } from "./fields.js";

/** Makes a variable stand for a local that already holds its value or its cell. */
export function bindLocal(
  context: Context,
  variable: Variable,
  local: Local,
  type = local.type,
): void {
  context.locals.set(variable, local);
  context.environment.set(variable, type);
}

export function bindValue(context: Context, variable: Variable, value: Atom): void {
  const local: Local = { name: variable.name, role: "variable", type: value.type };
  context.push({ kind: "let", local, value, type: NEVER });
  bindLocal(context, variable, local);
  context.bounds.write(context.environment, variable, value.relations);
}

/** The value of a variable, or its cell if it has one. */
export function heldBy(context: Context, variable: Variable): Atom {
  const local = required(context.locals.get(variable), `a declaration of ${variable.name}`);
  const type = required(context.environment.get(variable), `${variable.name} to be in scope`);
  if (isBoxed(variable)) return narrowAtom({ kind: "local", local, type }, type);
  const relations = context.bounds.read(context.environment, variable);
  return narrowAtom({ kind: "local", local, type, variable, relations }, type);
}

function newCell(context: Context, variable: Variable, value: Atom | undefined): Atom {
  const purpose = String(context.analysis.identityOf(variable));
  const shape = context.shape(
    { kind: "cell", key: "cell", late: variable.early },
    [VALUE],
    purpose,
  );
  context.lattice.flag(shape, "mutated");
  if (value) context.lattice.storeField(shape, VALUE, value.type);
  const contents = value ? { names: [VALUE], values: [value] } : { names: [], values: [] };
  return context.emit(
    { kind: "allocate", shape, ...contents, type: shapeType(shape) },
    variable.name,
  );
}

export function reserve(context: Context, variables: readonly Variable[]): Atom {
  for (const variable of variables) {
    if (variable.early) bindValue(context, variable, newCell(context, variable, undefined));
  }
  return UNDEFINED_ATOM;
}

export function declareVariable(context: Context, variable: Variable, value: Atom): Atom {
  if (variable.early) writeVariable(context, variable, value);
  else bindValue(context, variable, isBoxed(variable) ? newCell(context, variable, value) : value);
  return UNDEFINED_ATOM;
}

export function readVariable(context: Context, variable: Variable): Atom {
  const held = heldBy(context, variable);
  return isBoxed(variable) && !isPoisoned(held.type) ? readField(context, held, VALUE) : held;
}

function assign(context: Context, variable: Variable, value: Atom): void {
  const local = required(context.locals.get(variable), `a declaration of ${variable.name}`);
  local.type = context.lattice.join(local.type, value.type);
  context.push({ kind: "assign", local, value, type: UNDEFINED });
  context.environment.set(variable, value.type);
  context.bounds.write(context.environment, variable, value.relations);
}

export function writeVariable(context: Context, variable: Variable, value: Atom): Atom {
  if (!isBoxed(variable)) {
    assign(context, variable, value);
    return heldBy(context, variable);
  }
  const cell = heldBy(context, variable);
  if (!shapeOf(cell)) return value;
  writeField(context, cell, VALUE, value, noteMutation(context, cell));
  return narrowAtom(value, value.type);
}

export function renewVariable(context: Context, variable: Variable): Atom {
  if (isBoxed(variable))
    assign(context, variable, newCell(context, variable, readVariable(context, variable)));
  return UNDEFINED_ATOM;
}
