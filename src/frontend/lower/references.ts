// The things that can be assigned to.
import { ts } from "ts-morph";
import { GENERAL_FORM } from "../../diagnostics/catalogue/language.js";
import { bind, get, literal, raise, sequence, write } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import { isAccess, unwrap } from "../syntax.js";
import { aliasOf, type Reference } from "./arguments.js";
import type { Lowering } from "./lowering.js";
import { keyOfAccess, lowerGlobal } from "./names.js";
import { isSuper, withSuperReference } from "./super.js";

function globalReference(lowering: Lowering, node: ts.Identifier): Reference {
  const value = lowerGlobal(lowering, node);
  const store = (given: Expression): Expression => {
    if (value.kind === "refuse" && value.diagnostic.code !== GENERAL_FORM) return value;
    if (!lowering.isGeneral) return lowering.generalise(node, "assigning to a global");
    if (value.kind === "heap" && value.object.builtIn)
      return lowering.unsupported(
        node,
        `assigning to \`${node.text}\``,
        "declare a variable of that name",
      );
    return lowering.helper(
      "writeGlobal",
      literal(node.text),
      given,
      literal(lowering.isStrict(node)),
    );
  };
  return { value, store };
}

function variableReference(lowering: Lowering, node: ts.Identifier): Reference {
  const current = lowering.find(node.text);
  if (!current) return globalReference(lowering, node);
  const store = (value: Expression): Expression => {
    if (current.kind === "read" && !current.variable.fixed) return write(current.variable, value);
    if (current.kind === "readGlobal")
      return { kind: "writeGlobal", global: current.global, value };
    if (current.kind === "refuse") return current;
    if (!lowering.isGeneral) return lowering.generalise(node, `assigning to \`${node.text}\``);
    const binding = lowering.scope.find(node.text);
    if (binding && "isSelf" in binding && !lowering.isStrict(node)) return value;
    return sequence(value, current, raise("TypeError", "Assignment to constant variable."));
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
  if (ts.isIdentifier(node))
    return body(aliasOf(lowering, node.text) ?? variableReference(lowering, node));
  if (!isAccess(node))
    return lowering.unsupported(node, "assigning to this", "assign to a variable or a property");
  if (isSuper(node.expression)) return withSuperReference(lowering, node, body);
  const sloppy = !lowering.isStrict(node) || undefined;
  const hold: typeof bind = reused ? bind : (_, value, next) => next(value);
  return hold("object", lowering.expression(node.expression), (object) =>
    hold("key", keyOfAccess(lowering, node), (key) =>
      body({
        value: get(object, key),
        store: (value) => ({ kind: "set", object, key, value, sloppy }),
      }),
    ),
  );
}
