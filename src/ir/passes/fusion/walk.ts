// Recognises a loop that reads each element of an array once, in order:
//
//     let index = 0; loop { if !(index < length) { break } … array[index] …; index = index + 1; … }
import type { Block, Local, Node } from "../../typed.js";
import { knownValue } from "../../types.js";
import { effectsOfAll } from "../effects.js";
import { assignedIn, nodesOf, nodesOfAll } from "../nodes.js";
import { useOf, usesOf } from "./uses.js";

export interface Walk {
  readonly loop: Node<"loop">;
  /** The `break` that ends it after the last element. */
  readonly exit: Node<"break">;
  /** All of a turn but its test. */
  readonly turn: Block;
  /** The locals that hold the array's length. */
  readonly lengths: ReadonlySet<Local>;
}

type Definitions = ReadonlyMap<Local, Node>;

/** What each local was given that is never given anything else. */
function definitionsIn(nodes: readonly Node[], assigned: ReadonlySet<Local>): Definitions {
  const declarations = nodes.filter((node) => node.kind === "let");
  return new Map(
    declarations
      .filter(({ local }) => !assigned.has(local))
      .map(({ local, value }) => [local, value]),
  );
}

function resolve(node: Node | undefined, definitions: Definitions): Node | undefined {
  const defined = node?.kind === "local" ? definitions.get(node.local) : undefined;
  return defined ? resolve(defined, definitions) : node;
}

function operandsOfOperator(
  node: Node | undefined,
  name: string,
  definitions: Definitions,
): (Node | undefined)[] {
  const resolved = resolve(node, definitions);
  if (resolved?.kind !== "rust" || resolved.name !== name) return [];
  return resolved.operands.map(({ value }) => resolve(value, definitions));
}

function isInteger(node: Node | undefined, value: number): boolean {
  return node?.kind === "constant" && knownValue(node.type)?.value === value;
}

/** The test under which the loop goes on, and the `break` that it takes otherwise. */
function readGuard(
  { test, consequent, alternative }: Node<"if">,
  definitions: Definitions,
): { goesOn: Node | undefined; exit: Node<"break"> } | undefined {
  const [exit, ...others] = [...consequent.steps, ...alternative.steps];
  if (exit?.kind !== "break" || others.length > 0) return undefined;
  const isNegated = consequent.steps.length > 0;
  return { goesOn: isNegated ? operandsOfOperator(test, "!", definitions)[0] : test, exit };
}

/** The one loop around every read of the array. */
function loopOfReads(nodes: readonly Node[], array: Local): Node<"loop"> | undefined {
  const readsIn = (inside: readonly Node[]): number => usesOf(inside, array, "read").length;
  const loop = nodes.find((node) => node.kind === "loop" && readsIn(nodesOf(node.body)) > 0);
  return loop?.kind === "loop" && readsIn(nodesOf(loop.body)) === readsIn(nodes) ? loop : undefined;
}

/** For the steps that follow the filling of the array. */
export function findWalk(block: Block, array: Local): Walk | undefined {
  const nodes = nodesOf(block);
  const loop = loopOfReads(nodes, array);
  if (!loop) return undefined;
  const { steps, result } = loop.body;
  const start = steps.findIndex((step) => step.kind !== "let");
  const guardStep = steps[start];
  if (guardStep?.kind !== "if" || effectsOfAll(nodesOfAll(steps.slice(0, start))).kinds.size > 0)
    return undefined;

  const assigned = assignedIn(nodes);
  const everywhere = definitionsIn(nodes, assigned);
  const isLength = (node: Node | undefined): boolean => {
    const resolved = resolve(node, everywhere);
    return resolved !== undefined && useOf(resolved, array) === "length";
  };
  // A copy of the counter that was made before the loop is not the counter.
  const inTurn = definitionsIn(nodesOf(loop.body), assigned);
  const guard = readGuard(guardStep, inTurn);
  const [counter, limit] = operandsOfOperator(guard?.goesOn, "<", inTurn);
  if (!guard || counter?.kind !== "local" || !isLength(limit)) return undefined;

  const isCounter = (node: Node | undefined): boolean =>
    node?.kind === "local" && node.local === counter.local;
  const [declaration, step, ...others] = nodes.filter(
    (node): node is Node<"let" | "assign"> =>
      (node.kind === "let" || node.kind === "assign") && node.local === counter.local,
  );
  const isFromZero = declaration?.kind === "let" && isInteger(declaration.value, 0);
  if (!isFromZero || !step || others.length > 0 || !steps.includes(step)) return undefined;
  const [before, added] = operandsOfOperator(step.value, "+", inTurn);
  if (!isCounter(before) || !isInteger(added, 1)) return undefined;

  const early = usesOf(nodesOfAll(steps.slice(start, steps.indexOf(step))), array, "read");
  const current = early.filter(({ operands }) => isCounter(resolve(operands[1]?.value, inTurn)));
  if (current.length < usesOf(nodes, array, "read").length) return undefined;
  const lengths = new Set(
    [...everywhere].filter(([, value]) => isLength(value)).map(([local]) => local),
  );
  return { loop, exit: guard.exit, turn: { steps: steps.slice(start + 1), result }, lengths };
}
