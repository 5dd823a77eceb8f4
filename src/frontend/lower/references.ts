// The things that can be assigned to.
import { ts } from "ts-morph";
import { bind, get, set, write } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import type { Lowering } from "./lowering.js";
import { isAccess, keyOfAccess, lowerIdentifier, unwrap } from "./names.js";

export interface Reference {
  readonly value: Expression;
  store(value: Expression): Expression;
}

function variableReference(lowering: Lowering, node: ts.Identifier): Reference {
  const current = lowerIdentifier(lowering, node);
  const store = (value: Expression): Expression => {
    if (current.kind === "read" && !current.variable.fixed) return write(current.variable, value);
    if (current.kind === "readGlobal")
      return { kind: "writeGlobal", global: current.global, value };
    return current.kind === "refuse"
      ? current
      : lowering.unsupported(node, `assigning to \`${node.text}\``, "declare it with `let`");
  };
  return { value: current, store };
}

/** With `reused`, the object and key are held, so that `body` can both read and store. */
export function withReference(
  lowering: Lowering,
  target: ts.Expression,
  reused: boolean,
  body: (reference: Reference) => Expression,
): Expression {
  const node = unwrap(target);
  if (ts.isIdentifier(node)) return body(variableReference(lowering, node));
  if (!isAccess(node) || node.expression.kind === ts.SyntaxKind.SuperKeyword) {
    return lowering.unsupported(node, "assigning to this", "assign to a variable or a property");
  }
  const hold: typeof bind = reused ? bind : (_, value, next) => next(value);
  return hold("object", lowering.expression(node.expression), (object) =>
    hold("key", keyOfAccess(lowering, node), (key) =>
      body({ value: get(object, key), store: (value) => set(object, key, value) }),
    ),
  );
}
