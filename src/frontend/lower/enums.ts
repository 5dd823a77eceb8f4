import type { ts } from "ts-morph";
import { literal, operate } from "../../ir/build.js";
import type { Expression, ObjectEntry } from "../../ir/source.js";
import type { Lowering } from "./lowering.js";
import { lowerKey } from "./names.js";
import { Scope } from "./scope.js";

export interface LoweredEnum {
  readonly members: ReadonlyMap<string, Expression>;
  /** The object that TypeScript emits, with its names by number. */
  readonly object: Expression;
}

export function lowerEnum(lowering: Lowering, node: ts.EnumDeclaration): LoweredEnum {
  const members = new Map<string, Expression>();
  const entries: ObjectEntry[] = [];
  const scope = new Scope(lowering.scope, lowering.frame);
  const { origin } = lowering.module.source;
  scope.alias(node.name.text, {
    kind: "constant",
    value: { kind: "namespace", name: node.name.text, origin, member: (name) => members.get(name) },
  });
  let next = literal(0);
  for (const { name, initializer } of node.members) {
    const key = lowerKey(lowering, name);
    const given = initializer
      ? lowering.within(scope, () => lowering.expression(initializer))
      : next;
    const value =
      given.kind === "literal"
        ? given
        : lowering.unsupported(name, "a computed enum member", "give it a constant value");
    const text = key.kind === "literal" ? String(key.value) : "";
    members.set(text, value);
    scope.alias(text, value);
    entries.push({ key, value });
    if (value.kind === "literal" && typeof value.value === "number")
      entries.push({ key: value, value: key });
    next = operate("+", value, literal(1));
  }
  return { members, object: { kind: "object", entries } };
}
