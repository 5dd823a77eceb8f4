// The texts that an uncaught error can have, traced back through a typed program from where it stops.
//
// The trace ignores the order of statements, so it may find too many. The module picks among them
// by the text that it really has, so a wrong one is never shown.
import { nodesOf } from "../../ir/passes/nodes.js";
import { rootOf } from "../../ir/shape.js";
import type { Node, TypedFunction, TypedProgram } from "../../ir/typed.js";
import { knownText } from "../../ir/types.js";
import { type ErrorText, VARIES } from "../../targets/contract/target.js";

/** With more ways to write a message, one of its parts counts as varying. */
const MOST_COMBINATIONS = 16;
const DEEPEST = 200;

function fieldKey({ shape }: Node<"field" | "setField" | "allocate">, name: string): string {
  return `${rootOf(shape).identity} ${name}`;
}

function concatenations(left: readonly string[], right: readonly string[]): string[] {
  if (left.length * right.length > MOST_COMBINATIONS && Math.min(left.length, right.length) > 1)
    return left.length > right.length
      ? concatenations([VARIES], right)
      : concatenations(left, [VARIES]);
  return left.flatMap((start) =>
    right.map((end) => (start + end).replaceAll(VARIES + VARIES, VARIES)),
  );
}

class Tracer {
  readonly stops: Node<"rust">[] = [];
  /** All that flows into each local, static, field, and result of a function. */
  private readonly sources = new Map<unknown, Node[]>();
  private readonly texts = new Map<unknown, readonly string[]>();
  private depth = 0;

  constructor({ exports, constants }: TypedProgram) {
    const reached = new Set(exports.map((each) => each.function).concat(constants?.builder ?? []));
    for (const subject of reached) {
      this.flows(subject.body.result, subject);
      for (const node of nodesOf(subject.body)) {
        if (node.kind === "call" || node.kind === "spawn") reached.add(node.callee);
        this.note(node, subject);
      }
    }
  }

  textsOf(node: Node | undefined): readonly string[] {
    if (!node) return [];
    const known = knownText(node.type);
    if (known !== undefined) return [known];
    switch (node.kind) {
      case "local":
        return this.textsIn(node.local);
      case "static":
        return this.textsIn(node.variable);
      case "call":
        return this.textsIn(node.callee);
      case "field":
        return this.textsIn(fieldKey(node, node.name));
      case "if":
        return [node.consequent, node.alternative].flatMap(({ result }) => this.textsOf(result));
      case "rust": {
        if (!node.name.startsWith("string::concat")) return [VARIES];
        return node.operands.map(({ value }) => this.textsOf(value)).reduce(concatenations);
      }
      default:
        return [VARIES];
    }
  }

  private textsIn(place: unknown): readonly string[] {
    const known = this.texts.get(place);
    if (known || this.depth > DEEPEST) return known ?? [VARIES];
    // A text that is built from itself, as in a loop, varies.
    this.texts.set(place, [VARIES]);
    this.depth++;
    const found = new Set(this.sources.get(place)?.flatMap((node) => this.textsOf(node)));
    this.depth--;
    // A choice among marks of punctuation would multiply the texts, and tell nobody anything.
    const tells = found.size === 1 || [...found].some((text) => /\p{L}/u.test(text));
    if (tells) this.texts.set(place, [...found]);
    return this.textsIn(place);
  }

  private flows(value: Node | undefined, place: unknown): void {
    const known = this.sources.get(place) ?? [];
    if (value) known.push(value);
    this.sources.set(place, known);
  }

  private note(node: Node, within: TypedFunction): void {
    switch (node.kind) {
      case "let":
      case "assign":
        return this.flows(node.value, node.local);
      case "setStatic":
        return this.flows(node.value, node.variable);
      case "setField":
        return this.flows(node.value, fieldKey(node, node.name));
      case "return":
        return this.flows(node.value, within);
      case "allocate":
        return node.names.forEach((name, at) => this.flows(node.values[at], fieldKey(node, name)));
      case "call":
      case "spawn":
        return node.values.forEach((value, at) => this.flows(value, node.callee.parameters[at]));
      case "rust":
        if (node.name === "failure::stop") this.stops.push(node);
    }
  }
}

export function tracedErrors(program: TypedProgram): ErrorText[] {
  const tracer = new Tracer(program);
  return tracer.stops.flatMap(({ operands: [name, message] }) =>
    tracer
      .textsOf(name?.value)
      .flatMap((each) =>
        [VARIES, ...tracer.textsOf(message?.value)].map((text) => ({ name: each, message: text })),
      ),
  );
}
