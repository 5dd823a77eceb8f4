// In the quick copy of a loop, one test covers all the elements that lie near one index:
//
//     a[index - 1] … b[index]   ─▶   if !(index - 1 within span) { break 'general } …
//
// `span` is worked out before the loop, from the views. An array under a view can only get longer.
import type { Local, Node } from "../typed.js";
import { BOOLEAN, INTEGER, NEVER, UNDEFINED } from "../types.js";
import {
  borrow,
  give,
  integerNode,
  integerOperation,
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

function spanOf(accesses: readonly Access[], least: number): Node {
  const reaches = new Map<Local, number>();
  for (const { view, offset } of accesses)
    reaches.set(view, Math.max(reaches.get(view) ?? 0, offset - least));
  const spans = [...reaches].map(([view, reach]): Node =>
    runtimeCall(".span", [borrow(view), { value: integerNode(reach), as: INTEGER }], INTEGER),
  );
  return spans.reduce((left, right) =>
    runtimeCall(
      ".min",
      [left, right].map((value) => ({ value, as: INTEGER })),
      INTEGER,
    ),
  );
}

export function shareBoundsTests(loop: Node<"loop">, views: ReadonlySet<Local>): Node[] {
  const { redo } = loop;
  if (!redo) return [loop];
  const all = accessesOf(loop, views);
  const declarations: Node[] = [];
  const added = loop.body.steps.map((): Node[] => []);
  for (const base of new Set(all.map((access) => access.base.local))) {
    const accesses = all.filter((access) => access.base.local === base);
    const [first, second] = accesses;
    if (!first || !second) continue;
    const least = Math.min(...accesses.map(({ offset }) => offset));
    const span: Local = { name: "span", role: "variable", type: INTEGER };
    declarations.push(give("let", span, spanOf(accesses, least)));
    const start = integerOperation("+", first.base, integerNode(least), INTEGER);
    const sides = [start, readOf(span)].map((value) => ({ value, as: INTEGER, cast: "u64" }));
    added[first.position]?.push({
      kind: "if",
      test: { ...runtimeCall(">=", sides, BOOLEAN), form: "infix", pure: true },
      consequent: { steps: [{ kind: "break", label: redo, type: NEVER }] },
      alternative: { steps: [], result: { kind: "constant", type: UNDEFINED } },
      type: UNDEFINED,
    });
    for (const { position, view, index } of accesses) {
      const operands = [borrow(view), { value: index, as: INTEGER }];
      added[position]?.push(runtimeCall(".assume_covered", operands, UNDEFINED));
    }
  }
  const steps = loop.body.steps.flatMap((step, position) => [...(added[position] ?? []), step]);
  return [...declarations, { ...loop, body: { ...loop.body, steps } }];
}
