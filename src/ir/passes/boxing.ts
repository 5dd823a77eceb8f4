// Why a value is held in a slower form than a plain number, string or struct, in a user's words.
import { fieldType } from "../lattice.js";
import { hasFlag, VALUE } from "../shape.js";
import type { Node } from "../typed.js";
import { isArray, isNullish, type Member, type Type, typeName } from "../types.js";

function describe(member: Member): string {
  if (isArray(member)) return "an array";
  const name = typeName(member);
  return `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
}

/** An `Option`, or an integer that may be NaN, costs little. */
function kindsIn({ members }: Type): string | undefined {
  const held = members.filter((member) => !isNullish(member) && member.kind !== "nan");
  if (held.length < 2) return undefined;
  const kinds = [...new Set(held.map(describe))];
  if (kinds.length === 1) return `${kinds.join()} of one of ${held.length} shapes`;
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(kinds);
}

function reasonFor(type: Type): string | undefined {
  const kinds = kindsIn(type);
  if (kinds) return `may be ${kinds}`;
  const shaped = type.members.find((member) => member.kind === "shape");
  if (!shaped || !hasFlag(shaped.shape, "dynamic")) return undefined;
  if (shaped.shape.kind === "object") return "is a hash table, since its keys are not fixed";
  const elements = kindsIn(fieldType(shaped.shape, VALUE));
  return elements && `has elements that may be ${elements}`;
}

/** Of the value that the node gives or stores. */
export function explainBoxing(node: Node): string[] {
  const local = node.kind === "let" || node.kind === "assign" ? node.local : undefined;
  const reason = reasonFor(local?.type ?? node.type);
  const subject = local?.role === "variable" ? `\`${local.name}\`` : "a value";
  return reason ? [`${subject} ${reason}`] : [];
}
