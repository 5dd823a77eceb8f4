// An innermost loop reads its arrays and strings through views, which are made once before it:
//
//     loop { sum += xs.get(i) }   ─▶   let view = xs.view(); loop { sum += view.get(i) }
//
// A store past the end makes every view of that shape again, since two of them may be one array.
import { type HeapShape, shapesIn } from "../lattice.js";
import type { Block, Local, Node, Operand } from "../typed.js";
import {
  BOOLEAN,
  filterType,
  isSingleton,
  isWholeText,
  onlyMember,
  type Type,
  typeOf,
} from "../types.js";
import { shareBoundsTests } from "./bounds-tests.js";
import { changes, effectsOfAll } from "./effects.js";
import { inlineSmall } from "./inline.js";
import { borrow, either, give, isInnermost, mapSteps, nodesOf, runtimeCall } from "./nodes.js";

const ARRAY_VIEW = typeOf({ kind: "opaque", rust: "array::View<_>" });
const STRING_VIEW = typeOf({ kind: "opaque", rust: "string::View" });
const ARRAY_METHODS = ["get", "at", "lend", "lend_at", "has", "covers", "length", "set", "put"];
const STRING_FUNCTIONS = ["unit_at", "quick_unit_at", "unit_inside", "length"].map(
  (name) => `string::${name}`,
);

/** The local array or string whose elements or length the node reaches. */
function subjectOf(node: Node): Local | undefined {
  const subject = node.kind === "rust" ? node.operands[0]?.value : undefined;
  if (node.kind !== "rust" || subject?.kind !== "local" || isSingleton(subject.local.type))
    return undefined;
  const member = onlyMember(filterType(subject.local.type, ({ kind }) => kind !== "undefined"));
  const reaches =
    member?.kind === "shape"
      ? member.shape.kind === "array" && node.form === "method" && ARRAY_METHODS.includes(node.name)
      : isWholeText(subject.local.type) && STRING_FUNCTIONS.includes(node.name);
  return reaches ? subject.local : undefined;
}

function shapeOf(local: Local): HeapShape | undefined {
  return shapesIn(local.type)[0];
}

function reading(path: string, operands: readonly Operand[], type: Type): Node {
  return { ...runtimeCall(path, operands, type), pure: true };
}

function makeView(subject: Local): Node {
  if (!shapeOf(subject)) return reading("string::view", [borrow(subject)], STRING_VIEW);
  const name = onlyMember(subject.type) ? ".view" : "array::view_if_any";
  return reading(name, [borrow(subject)], ARRAY_VIEW);
}

/** The locals that stay the same through a loop, and keep their length but for their own stores. */
function findViewable(nodes: readonly Node[]): Local[] {
  const changed = new Set(
    nodes.flatMap((node) => (node.kind === "let" || node.kind === "assign" ? node.local : [])),
  );
  const steadySubject = (node: Node): Local | undefined => {
    const subject = subjectOf(node);
    return subject && !changed.has(subject) ? subject : undefined;
  };
  const effects = effectsOfAll(nodes.filter((node) => !steadySubject(node)));
  const subjects = new Set(nodes.flatMap((node) => steadySubject(node) ?? []));
  return [...subjects].filter((local) =>
    shapesIn(local.type).every((shape) => !changes(effects, shape)),
  );
}

function throughViews(step: Node, views: ReadonlyMap<Local, Local>): Node {
  if (step.kind === "let") return { ...step, value: throughViews(step.value, views) };
  const subject = subjectOf(step);
  const view = subject && views.get(subject);
  if (!view || step.kind !== "rust") return step;
  if (!shapeOf(subject)) {
    const name = step.name.replace("string::", "");
    return { ...step, form: "method", name, operands: [borrow(view), ...step.operands] };
  }
  const operands = [borrow(view), ...step.operands.slice(1)];
  if (step.name !== "set") return { ...step, operands };
  const renewals = [...views]
    .filter(([other]) => shapeOf(other) === shapeOf(subject))
    .map(([other, local]) => give("assign", local, makeView(other)));
  const covers = reading(".covers", operands.slice(0, 2), BOOLEAN);
  return either(covers, [{ ...step, name: "put", operands }], [step, ...renewals]);
}

function withViews(step: Node): readonly Node[] {
  if (!isInnermost(step)) return [step];
  const inlined = inlineSmall(step.body, (node) => subjectOf(node) !== undefined);
  const views = new Map<Local, Local>();
  const declarations = findViewable(nodesOf(inlined)).map((subject): Node => {
    const value = makeView(subject);
    const local: Local = { name: `${subject.name} view`, role: "variable", type: value.type };
    views.set(subject, local);
    return give("let", local, value);
  });
  if (views.size === 0) return [step];
  const body = mapSteps(inlined, (each) => [throughViews(each, views)]);
  return [...declarations, ...shareBoundsTests({ ...step, body }, new Set(views.values()))];
}

/** For a body in which every operand is still a local or a constant. */
export function addViews(body: Block): Block {
  return mapSteps(body, withViews);
}
