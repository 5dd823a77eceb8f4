// Fuses chains such as `text.split(" ").filter(test).length`, so that they make no array that only
// the next method would see. A chain has one callback at most, so the order of effects stays.
import { bind, choose, literal, operate } from "../../ir/build.js";
import type { Expression } from "../../ir/source.js";
import type { Lowering } from "./lowering.js";

type Invocation = Expression<"invoke">;

const SEPARATOR = /^\p{ASCII}+$/u;

/** The call, if it is one of that method with one argument that passes the test. */
function callOf(
  expression: Expression,
  method: string,
  accepts: (argument: Expression) => boolean,
): Invocation | undefined {
  if (expression.kind !== "invoke" || !isLiteral(expression.key, method)) return undefined;
  const { values, spread } = expression.arguments;
  return !spread && values.length === 1 && values.every(accepts) ? expression : undefined;
}

function isLiteral(expression: Expression, value: string): boolean {
  return expression.kind === "literal" && expression.value === value;
}

function isSeparator(argument: Expression): boolean {
  return (
    argument.kind === "literal" &&
    typeof argument.value === "string" &&
    SEPARATOR.test(argument.value)
  );
}

function ignoresArray(callback: Expression): boolean {
  if (callback.kind !== "closure") return false;
  const { parameters, rest } = callback.definition.code();
  return parameters.length <= 2 && !rest;
}

/** The same chain, with its innermost receiver replaced. */
function rebase(
  links: readonly (Invocation | Expression<"get">)[],
  receiver: Expression,
): Expression {
  return links.reduce<Expression>((object, link) => ({ ...link, object }), receiver);
}

/** Calls the helper if the chain starts on the built-in that it seems to. */
function fuse(
  lowering: Lowering,
  helper: string,
  calls: readonly [Invocation, ...Invocation[]],
  length?: Expression<"get">,
): Expression {
  const [first] = calls;
  const values = calls.flatMap((call) => call.arguments.values);
  return bind("source", first.object, (source) => {
    const isBuiltIn = isLiteral(first.key, "split")
      ? operate("===", operate("typeof", source), literal("string"))
      : operate("isArray", source);
    const unfused = rebase(length ? [...calls, length] : calls, source);
    return choose(isBuiltIn, lowering.helper(helper, source, ...values), unfused);
  });
}

function fuseCount(lowering: Lowering, length: Expression<"get">): Expression | undefined {
  const filter = callOf(length.object, "filter", ignoresArray);
  const split = callOf(filter?.object ?? length.object, "split", isSeparator);
  if (split) return fuse(lowering, "countParts", filter ? [split, filter] : [split], length);
  return filter && fuse(lowering, "countElements", [filter], length);
}

function fuseCallback(
  lowering: Lowering,
  call: Expression,
  method: string,
): Expression | undefined {
  const outer = callOf(call, method, ignoresArray);
  const split = outer && callOf(outer.object, "split", isSeparator);
  return split && fuse(lowering, `${method}Parts`, [split, outer]);
}

/** `Math.floor(a / b)` of integers needs no float in between, and keeps a range. */
function fuseFloor(link: Expression): Expression | undefined {
  const floor = callOf(link, "floor", (each) => each.kind === "operate" && each.operator === "/");
  const owner = floor?.object.kind === "constant" ? floor.object.value : undefined;
  const isMath = owner?.kind === "namespace" && owner.origin === "prelude" && owner.name === "Math";
  const [division] = floor?.arguments.values ?? [];
  const [left, right] = division?.kind === "operate" ? division.operands : [];
  if (!floor || !isMath || !division || !left || !right) return undefined;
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
export function fuseChain(lowering: Lowering, link: Expression): Expression {
  if (link.kind !== "get" && link.kind !== "invoke") return link;
  const counted = link.kind === "get" && isLiteral(link.key, "length") && fuseCount(lowering, link);
  return (
    counted ||
    fuseFloor(link) ||
    (fuseCallback(lowering, link, "filter") ??
      fuseCallback(lowering, link, "map") ?? { ...link, object: fuseChain(lowering, link.object) })
  );
}
