// Array literals and lists of arguments.
import { ts } from "ts-morph";
import { array, bind, operate, sequence } from "../../ir/build.js";
import type { Arguments, Expression } from "../../ir/source.js";
import type { Lowering } from "./lowering.js";
import { lowerArgument } from "./names.js";

export function lowerElements(lowering: Lowering, nodes: readonly ts.Expression[]): Expression {
  const hole = nodes.find(ts.isOmittedExpression);
  if (hole && !lowering.isGeneral)
    return lowering.generalise(hole.parent, "a hole in an array literal");
  const firstSpread = nodes.findIndex((node) => ts.isSpreadElement(node) || node === hole);
  const leading = firstSpread < 0 ? nodes : nodes.slice(0, firstSpread);
  const start = array(...leading.map((node) => lowering.expression(node)));
  if (firstSpread < 0) return start;
  return bind("items", start, (items) => {
    const append = (node: ts.Expression): Expression => {
      if (ts.isOmittedExpression(node)) return lowering.helper("pushHole", items);
      return ts.isSpreadElement(node)
        ? lowering.helper("pushAll", items, lowering.expression(node.expression))
        : operate("pushElement", items, lowering.expression(node));
    };
    return sequence(...nodes.slice(firstSpread).map(append), items);
  });
}

export function lowerArguments(
  lowering: Lowering,
  nodes: readonly ts.Expression[] = [],
): Arguments {
  if (nodes.some(ts.isSpreadElement))
    return { values: [lowerElements(lowering, nodes)], spread: true };
  return { values: nodes.map((node) => lowerArgument(lowering, node)) };
}
