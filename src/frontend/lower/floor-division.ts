// `Math.floor(a / b)` of integers needs no float in between, and keeps a range.
import { bind, choose, literal, operate } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";

function isFloor({ object, key, arguments: given }: Expression<"invoke">): boolean {
  const owner = object.kind === "constant" ? object.value : undefined;
  const isMath = owner?.kind === "namespace" && owner.origin === "prelude" && owner.name === "Math";
  const hasOneArgument = !given.spread && given.values.length === 1;
  return isMath && hasOneArgument && key.kind === "literal" && key.value === "floor";
}

function dividingIntegers(floor: Expression<"invoke">): Expression | undefined {
  const [division] = floor.arguments.values;
  if (!isFloor(floor) || division?.kind !== "operate" || division.operator !== "/")
    return undefined;
  const [left, right] = division.operands;
  if (!left || !right) return undefined;
  return bind("dividend", left, (dividend) =>
    bind("divisor", right, (divisor) => {
      const values = [{ ...operate("/", dividend, divisor), span: division.span }];
      const areIntegers = choose(
        operate("isHeldAsInteger", dividend),
        operate("isHeldAsInteger", divisor),
        literal(false),
      );
      return choose(areIntegers, operate("//", dividend, divisor), {
        ...floor,
        arguments: { values },
      });
    }),
  );
}

/** For the outermost link of a chain of calls and properties. */
export function withFloorDivision(link: Expression): Expression {
  if (link.kind !== "get" && link.kind !== "invoke") return link;
  const divided = link.kind === "invoke" ? dividingIntegers(link) : undefined;
  return divided ?? { ...link, object: withFloorDivision(link.object) };
}
