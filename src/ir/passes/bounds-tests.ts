// In the quick copy of a loop, one test covers all the elements that lie near one index:
//
//     a[index - 1] … b[index]   ─▶   if !(index - 1 within span) { break 'general } …
//
// `span` is worked out before the loop, from the views. An array under a view can only get longer.
import type { Local, Node, Operand } from "../typed.js";
import { BOOLEAN, INTEGER, NEVER, UNDEFINED } from "../types.js";
import {
  borrow,
  changingIn,
  give,
  integerNode,
  integerOperation,
  isReadOf,
  nodesOfAll,
  readOf,
  runtimeCall,
  targetOf,
  valueOf,
} from "./nodes.js";
import { type Offset, offsetOf } from "./offsets.js";

const ACCESSES = ["get", "lend", "covers", "quick_unit_at"];
/** From an access to the test that leaves if it failed. */
const MOST_STEPS_TO_LEAVE = 2;

interface Access extends Offset {
  readonly position: number;
  readonly view: Local;
  readonly index: Node;
}

interface Guard {
  readonly position: number;
  readonly limit: Node;
  readonly beyond: number;
}

/** Those that make the turn leave if they fail. So none comes after an effect. */
function accessesOf({ body: { steps }, redo }: Node<"loop">, views: ReadonlySet<Local>): Access[] {
  return steps.flatMap((step, position) => {
    const node = valueOf(step);
    if (node.kind !== "rust" || !ACCESSES.includes(node.name)) return [];
    const [view, index] = [node.operands[0]?.value, node.operands.at(-1)?.value];
    const next = nodesOfAll(steps.slice(position + 1, position + 1 + MOST_STEPS_TO_LEAVE));
    const leaves = next.some((each) => targetOf(each) === redo);
    if (!leaves || !index || view?.kind !== "local" || !views.has(view.local)) return [];
    const parts = offsetOf(index, steps.slice(0, position));
    return parts ? [{ position, view: view.local, index, ...parts }] : [];
  });
}

function integerCall(method: string, first: Operand, second: Node): Node {
  return runtimeCall(method, [first, { value: second, as: INTEGER }], INTEGER);
}

function spanOf(accesses: readonly Access[], least: number, guard: Guard | undefined): Node {
  const reaches = new Map<Local, number>();
  for (const { view, offset } of accesses)
    reaches.set(view, Math.max(reaches.get(view) ?? 0, offset - least));
  const spans = [...reaches].map(([view, reach]) =>
    integerCall(".span", borrow(view), integerNode(reach)),
  );
  if (guard) {
    const end = integerOperation("+", guard.limit, integerNode(guard.beyond + least), INTEGER);
    spans.push(integerCall(".max", { value: end, as: INTEGER }, integerNode(0)));
  }
  return spans.reduce((left, right) => integerCall(".min", { value: left, as: INTEGER }, right));
}

function isSteady(limit: Node, turn: readonly Node[], views: ReadonlySet<Local>): boolean {
  if (limit.kind === "rust")
    return (
      limit.name === "length" && [...views].some((view) => isReadOf(limit.operands[0]?.value, view))
    );
  if (limit.kind !== "local") return limit.kind === "constant";
  const isInteger = limit.local.type.members.every(({ kind }) => kind === "integer");
  return isInteger && !changingIn(turn).has(limit.local);
}

/** The loop's own test, if it is `base < limit + beyond` for a limit that no turn lowers. */
function guardOf(
  { body }: Node<"loop">,
  base: Local,
  views: ReadonlySet<Local>,
): Guard | undefined {
  const position = body.steps.findIndex((step) => step.kind !== "let");
  const step = body.steps[position];
  const resolve = (node: Node | undefined): Node | undefined => {
    const definition = body.steps.find(
      (each) =>
        each.kind === "let" && each.local.role === "temporary" && isReadOf(node, each.local),
    );
    return definition ? valueOf(definition) : node;
  };
  const leaves =
    step?.kind === "if" && step.consequent.steps.length === 0 && !step.alternative.result;
  const test = leaves && resolve(step.test);
  if (!test || test.kind !== "rust" || !["<", "<="].includes(test.name)) return undefined;
  const [left, right] = test.operands;
  const limit = resolve(right?.value);
  if (!limit || right?.as !== INTEGER || !isReadOf(left?.value, base)) return undefined;
  const beyond = test.name === "<" ? 0 : 1;
  return isSteady(limit, nodesOfAll(body.steps), views) ? { position, limit, beyond } : undefined;
}

export function shareBoundsTests(loop: Node<"loop">, views: ReadonlySet<Local>): Node[] {
  const { redo } = loop;
  if (!redo) return [loop];
  const all = accessesOf(loop, views);
  const declarations: Node[] = [];
  const steps = loop.body.steps.map((step) => [step]);
  for (const base of new Set(all.map((access) => access.base.local))) {
    const accesses = all.filter((access) => access.base.local === base);
    const [first, second] = accesses;
    if (!first || !second) continue;
    const guard = guardOf(loop, base, views);
    const least = Math.min(...accesses.map(({ offset }) => offset));
    const span: Local = { name: "span", role: "variable", type: INTEGER };
    declarations.push(give("let", span, spanOf(accesses, least, guard)));
    for (const { position, view, index } of accesses) {
      const operands = [borrow(view), { value: index, as: INTEGER }];
      steps[position]?.unshift(runtimeCall(".assume_covered", operands, UNDEFINED));
    }
    const start = integerOperation("+", first.base, integerNode(least), INTEGER);
    const sides = [start, readOf(span)].map((value) => ({ value, as: INTEGER, cast: "u64" }));
    // Within the span the guard is sure to pass, so only a turn outside it has to ask.
    const moved = (guard && steps[guard.position]?.splice(0)) ?? [];
    steps[(guard ?? first).position]?.unshift({
      kind: "if",
      test: { ...runtimeCall(">=", sides, BOOLEAN), form: "infix", pure: true },
      consequent: { steps: [...moved, { kind: "break", label: redo, type: NEVER }] },
      alternative: { steps: [], result: { kind: "constant", type: UNDEFINED } },
      type: UNDEFINED,
    });
  }
  return [...declarations, { ...loop, body: { ...loop.body, steps: steps.flat() } }];
}
