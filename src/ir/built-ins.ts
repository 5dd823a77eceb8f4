// The prelude's code for a built-in of set-up's heap, by its path.
import { constant } from "./build.js";
import { type Constant, type Expression, findMember, hiddenName, type Library } from "./source.js";

export function knownConstant(expression: Expression | undefined): Constant | undefined {
  return expression?.kind === "constant" ? expression.value : undefined;
}

function memberOf(
  holder: Constant | undefined,
  side: "members" | "statics",
  written: string,
): Expression | undefined {
  const [, access, name = ""] = /^(?:([gs]et) )?(.*)$/.exec(written) ?? [];
  const key = name.startsWith("$") ? hiddenName(name) : name;
  if (holder?.kind === "namespace") return holder.member(access ? `${access}$${name}` : key);
  const member = holder?.kind === "class" ? findMember(holder, side, key) : undefined;
  const code = access === "get" ? member?.getter : access ? member?.setter : member?.method;
  return code && constant(code);
}

/** A global, a function of one, or a method of its prototype. */
export function builtInCode(library: Library, path: string): Expression | undefined {
  const [first = "", second, third, more] = path.replaceAll("%", "").split(".");
  const global = library.global(first);
  if (second === undefined || more !== undefined) return more ? undefined : global;
  const methods = library.prototype(first);
  if (third === undefined)
    return (
      memberOf(knownConstant(global), "statics", second) ??
      (global ? undefined : memberOf(methods, "members", second))
    );
  if (second !== "prototype") return undefined;
  return memberOf(methods, "members", third) ?? memberOf(knownConstant(global), "members", third);
}
