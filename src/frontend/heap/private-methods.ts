import { ts } from "ts-morph";
import { ACCESSOR, type HeapObject, newHeapObject } from "../../ir/heap.js";
import { hiddenName } from "../../ir/source.js";
import { isMethod, isStatic, membersOf } from "../lower/class-parts.js";
import { roleOf } from "../lower/methods.js";
import type { Program } from "../setup/program.js";
import { privateName } from "../syntax.js";

/** The sandbox cannot see a class's `#methods`, so they join its heap from the source. */
export function addPrivateMethods(program: Program, object: HeapObject): void {
  const { interior } = object;
  const node = interior.kind === "closure" ? program.nodeAt(interior.site) : undefined;
  if (interior.kind !== "closure" || !node || !ts.isClassLike(node)) return;
  const { index } = program.moduleAt(interior.site);
  for (const member of membersOf(node).filter(isMethod)) {
    const home = isStatic(member) ? object : interior.home;
    if (!ts.isPrivateIdentifier(member.name) || !home) continue;
    const site = `${index}:${member.getStart()}:${member.end}`;
    const method = newHeapObject(
      { ...interior, site, home },
      program.builtIn("Function.prototype"),
    );
    const key = hiddenName(privateName(member.name, index));
    const role = roleOf(member);
    const accessor = { ...home.properties.get(key), flags: ACCESSOR, [role]: method };
    home.properties.set(key, role === "method" ? { flags: 0, value: method } : accessor);
  }
}
