// A property that an instance may get later has a field too, which holds `undefined` until then:
//
//     class Version { format() { this.text = … } }
//
// That cannot tell whether it has the property, or since when. Code that asks makes it a table after all.
import type { HeapShape } from "../lattice.js";
import { hasFlag, rootOf } from "../shape.js";
import { hiddenName } from "../source.js";
import type { Member } from "../types.js";
import type { Context } from "./context.js";

const PREFIX = hiddenName("+");

export function additionName(name: string): string {
  // Rust's name for a field leaves out the last word.
  return `${PREFIX}${name} field`;
}

export function additionsOf(shape: HeapShape): string[] {
  return [...rootOf(shape).fields.keys()].filter((name) => name.startsWith(PREFIX));
}

/** Whether the property can be such a field. One that the instance inherits cannot. */
export function takesAddition(member: Member, name: string): boolean {
  if (member.kind !== "shape" || String(Number(name)) === name) return false;
  const { shape } = member;
  const isOwnClass = shape.class !== undefined && shape.class.origin !== "prelude";
  return isOwnClass && !hasFlag(shape, "dynamic") && !hasFlag(shape, "constant");
}

export function hasAddition(member: Member, name: string): boolean {
  const isField = member.kind === "shape" && rootOf(member.shape).fields.has(additionName(name));
  return isField && takesAddition(member, name);
}

/** Before code asks which keys the object has. */
export function exposeKeys(context: Context, member: Member | undefined): void {
  if (member?.kind === "shape" && additionsOf(member.shape).length > 0)
    context.lattice.flag(member.shape, "dynamic");
}
