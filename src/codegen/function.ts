// One typed function as Rust.
import { fieldType, shapeType } from "../ir/lattice.js";
import {
  changes,
  type Effects,
  effectsOfAll,
  effectsWithin,
  placeOf,
} from "../ir/passes/effects.js";
import { lastingLocals } from "../ir/passes/endings.js";
import { optimise } from "../ir/passes/index.js";
import { isLent, nodesOf } from "../ir/passes/nodes.js";
import { assignedLocals } from "../ir/passes/simplify.js";
import { rootOf } from "../ir/shape.js";
import type { Label } from "../ir/source.js";
import type {
  Block,
  Handler,
  Local,
  Node,
  Operand,
  StaticVariable,
  TypedFunction,
} from "../ir/typed.js";
import { filterType, isSingleton, knownValue, type Type, UNDEFINED } from "../ir/types.js";
import { printAllocation } from "./allocation.js";
import type { Converter, Source } from "./convert.js";
import { fieldWrapper, isStateless } from "./layout.js";
import { integerLiteral, type StaticData } from "./literals.js";
import type { SourceMarks } from "./marks.js";
import { braces, cast, type Code, ifElse, match, Names, snakeCase, tight } from "./syntax.js";
import type { RustTypes } from "./types.js";

/** What a function needs of the module around it. */
export interface Surroundings {
  readonly types: RustTypes;
  readonly data: StaticData;
  readonly converter: Converter;
  /** The functions that leave what they hold to the end of the call. */
  readonly endings: ReadonlySet<TypedFunction>;
  /** Set for a profile. */
  readonly marks?: SourceMarks;
  functionName(callee: TypedFunction): string;
  staticName(variable: StaticVariable): string;
}

/** Names that conversions bind, and that a local must therefore not have. */
const RESERVED_LOCALS = ["held", "number", "item", "found", "depth"];

function isNever(type: Type): boolean {
  return type.members.length === 0;
}

export class FunctionPrinter {
  readonly types: RustTypes;
  readonly data: StaticData;
  private readonly converter: Converter;
  private readonly body: Block;
  private readonly assigned: ReadonlySet<Local>;
  private readonly effects: Effects;
  private readonly abandoned: ReadonlySet<Local>;
  private readonly references = new Set<Local>();
  private readonly locals = new Names<Local | string>();
  private readonly labels = new Names<Label>();

  constructor(
    private readonly module: Surroundings,
    private readonly subject: TypedFunction,
  ) {
    ({ types: this.types, data: this.data, converter: this.converter } = module);
    this.body = optimise(subject);
    this.assigned = assignedLocals(this.body);
    this.effects = effectsOfAll(nodesOf(this.body));
    this.abandoned = module.endings.has(subject) ? lastingLocals(this.body) : new Set();
    for (const name of RESERVED_LOCALS) this.locals.of(name, name);
  }

  /** All that follows the function's name. `leading` are parameters that the body reads as words. */
  print(leading: readonly string[] = []): string {
    const { parameters, result, recursive, isCoroutine } = this.subject;
    const declared = parameters
      .filter((local) => !isSingleton(local.type))
      .map((local) => {
        if (!isCoroutine && !this.types.isCopied(local.type)) this.references.add(local);
        return `${this.nameOf(local)}: ${this.references.has(local) ? "&" : ""}${this.types.of(local.type)}`;
      });
    const value = isCoroutine ? "()" : this.types.of(result.type);
    const plain = isNever(result.type) ? "!" : value;
    const gives = this.givesResult ? `Result<${value}, Thrown>` : plain;
    const guard = recursive && !isCoroutine ? ["let depth = Frame::enter();"] : [];
    const lines = [...guard, ...this.lines(this.body, UNDEFINED)].filter(
      (line) => line !== "return;",
    );
    return `(${[...leading, ...declared].join(", ")})${gives === "()" ? "" : ` -> ${gives}`} ${braces(lines)}`;
  }

  owned(node: Node, target: Type): Code {
    const source = this.source(node);
    const discarded = isSingleton(target) && node.kind !== "constant" && node.kind !== "local";
    return discarded ? { text: `drop(${source.text})` } : this.converter.owned(source, target);
  }

  private get givesResult(): boolean {
    return this.subject.throws || this.subject.isCoroutine;
  }

  /** Locals never end in `_` and a number, as functions do. */
  private nameOf(local: Local): string {
    return this.locals.of(
      local,
      snakeCase(local.name)
        .replace(/_+(\d*)$/, "$1_")
        .replace(/(\d)_$/, "$1"),
    );
  }

  private labelOf(label: Label): string {
    return `'${this.labels.of(label, snakeCase(label.name))}`;
  }

  private place(node: Node, target: Type): Source {
    const source = this.source(node);
    return this.converter.place(
      node.kind === "local" && source.access === "owned" ? { ...source, access: "place" } : source,
      target,
    );
  }

  private source(node: Node): Source {
    const types = { stored: node.type, possible: node.type };
    if (node.kind === "local") {
      const { local, last } = node;
      const movable = last === true || this.types.isCopied(local.type);
      const access = this.references.has(local) ? "reference" : movable ? "owned" : "place";
      return { text: this.nameOf(local), stored: local.type, possible: node.type, access };
    }
    if (node.kind === "static" && this.isSteady(node)) {
      const text = `(*${this.module.staticName(node.variable)}.peek())`;
      return { ...types, stored: node.variable.type, text, access: "place" };
    }
    if (node.kind !== "field") {
      const code = this.expression(node);
      const mark = node.kind === "call" || node.kind === "rust" ? this.markOf(node) : "";
      if (isLent(node)) return { text: `(*${mark}${code.text})`, ...types, access: "place" };
      return { ...code, text: mark + code.text, ...types, access: "owned" };
    }
    const shape = rootOf(node.shape);
    const stored = fieldType(shape, node.name);
    const text = this.fieldPath(node);
    if (!fieldWrapper(shape, node.name)) return { ...types, stored, text, access: "place" };
    return this.isSteady(node)
      ? { ...types, stored, text: `(*${text}.peek())`, access: "place" }
      : { ...types, stored, text: `${text}.get()`, access: "owned" };
  }

  /** Whether it has a count, and stays as it is while this function runs. Then it can be borrowed. */
  private isSteady(node: Node<"field" | "static">): boolean {
    return !this.types.isCopied(node.type) && !changes(this.effects, placeOf(node));
  }

  /** Whether the value lies where it stays for as long as this function runs. */
  private isHeldForGood(node: Node): boolean {
    if (node.kind === "static") return this.isSteady(node);
    if (node.kind === "local") return this.references.has(node.local);
    if (node.kind !== "field") return isLent(node);
    const stays = !fieldWrapper(rootOf(node.shape), node.name) || this.isSteady(node);
    return stays && this.isHeldForGood(node.object);
  }

  private fieldPath(node: Node<"field" | "setField">): string {
    const shape = rootOf(node.shape);
    const object = tight(this.place(node.object, shapeType(shape)));
    return shape.kind === "cell" ? object : `${object}.${this.types.fieldName(shape, node.name)}`;
  }

  /** A jump has no mark, since needless ones are known by their text. */
  private markOf(node: Node): string {
    const isJump =
      node.kind === "break" || (node.kind === "return" && isSingleton(node.value.type));
    return isJump ? "" : (this.module.marks?.ofNode(node) ?? "");
  }

  private lines(block: Block, type: Type): string[] {
    const lines = block.steps.flatMap((step) => {
      const statement = this.statement(step);
      return statement === "" ? [] : [this.markOf(step) + statement];
    });
    if (block.result && !isSingleton(type)) lines.push(this.owned(block.result, type).text);
    else if (block.result && block.result.kind !== "constant" && block.result.kind !== "local")
      lines.push(this.statement(block.result));
    return lines;
  }

  private statement(node: Node): string {
    switch (node.kind) {
      case "let":
        return this.declaration(node);
      case "declare":
        return `let mut ${this.nameOf(node.local)}: ${this.types.of(node.local.type)};`;
      case "assign":
        return `${this.nameOf(node.local)} = ${this.owned(node.value, node.local.type).text};`;
      case "setField": {
        if (isStateless(rootOf(node.shape))) return this.discard([node.object, node.value]);
        const path = this.fieldPath(node);
        return `${path}${node.journalled ? ".journal()" : ""}.set(${this.owned(node.value, fieldType(node.shape, node.name)).text});`;
      }
      case "setStatic": {
        const name = this.module.staticName(node.variable);
        const set = `${name}${node.journalled ? ".journal()" : ""}.set(${this.owned(node.value, node.variable.type).text});`;
        return node.variable.kept ? `${name}.forget(); ${set}` : set;
      }
      case "break":
        return `break ${this.labelOf(node.label)};`;
      case "unwind":
        return `${this.leave(node.handler)};`;
      case "return": {
        const value = this.owned(node.value, this.subject.result.type).text;
        if (this.givesResult) return `return Ok(${value});`;
        return value === "()" ? "return;" : `return ${value};`;
      }
      case "loop":
        return `loop ${braces(this.lines(node.body, UNDEFINED))}`;
      case "labelled":
        return this.labelled(node);
      default:
        return this.expressionStatement(node);
    }
  }

  private discard(nodes: readonly Node[]): string {
    const computed = nodes.filter(({ kind }) => kind !== "constant" && kind !== "local");
    return computed.map((node) => this.expressionStatement(node)).join(" ");
  }

  /** A label around nothing but a loop goes on the loop. */
  private labelled({ label, body }: Node<"labelled">): string {
    const lines = this.lines(body, UNDEFINED).filter(
      (line) => line !== `break ${this.labelOf(label)};`,
    );
    const onLoop = body.steps.length === 1 && body.steps[0]?.kind === "loop";
    return `${this.labelOf(label)}: ${onLoop ? lines.join("") : braces(lines)}`;
  }

  private expressionStatement(node: Node): string {
    const code = this.source(node);
    if (node.kind === "if" && (isSingleton(node.type) || isNever(node.type))) return code.text;
    if (!isNever(node.type)) return code.loose ? `let _ = ${code.text};` : `${code.text};`;
    const returnsNever =
      node.kind === "call" ? !node.handler : node.kind === "rust" && node.form === "function";
    return returnsNever ? `${code.text};` : `${tight(code)}.diverge();`;
  }

  private declaration({ local, value }: Node<"let">): string {
    const type = this.types.of(local.type);
    const isFixed = !this.assigned.has(local) && !this.types.isCopied(local.type);
    if (isFixed && this.isHeldForGood(value)) {
      const place = this.place(value, local.type);
      if (place.access === "owned") return `let ${this.nameOf(local)}: ${type} = ${place.text};`;
      this.references.add(local);
      return `let ${this.nameOf(local)}: &${type} = ${this.converter.reference(place)};`;
    }
    const code = this.owned(value, local.type).text;
    if (isFixed && this.abandoned.has(local)) {
      this.references.add(local);
      return `let ${this.nameOf(local)}: &${type} = &*heap::abandon(${code});`;
    }
    return `let ${this.assigned.has(local) ? "mut " : ""}${this.nameOf(local)}: ${type} = ${code};`;
  }

  private leave(handler: Handler): string {
    return handler === "caller" ? "return Err(Thrown)" : `break ${this.labelOf(handler)}`;
  }

  private handled(call: Code, handler: Handler | undefined): Code {
    if (!handler) return call;
    if (handler === "caller") return { text: `${call.text}?` };
    return match(call.text, ["Ok(found) => found", `Err(Thrown) => ${this.leave(handler)}`]);
  }

  private expression(node: Node): Code {
    switch (node.kind) {
      case "constant":
        return { text: "()" };
      case "is": {
        const source = this.source(node.value);
        return this.converter.test(
          source.access === "owned" && node.value.kind === "local"
            ? { ...source, access: "place" }
            : source,
          node.members,
        );
      }
      case "if":
        return this.conditional(node);
      case "call":
        return this.handled(this.call(node), node.handler);
      case "spawn":
        return { text: `Coroutine::new(${this.call(node).text})` };
      case "rust":
        return this.adapt(node, this.handled(this.rust(node), node.handler));
      case "allocate":
        return printAllocation(this, node);
      case "static":
        return { text: `${this.module.staticName(node.variable)}.${node.take ? "take" : "get"}()` };
      default:
        throw new Error(`${node.kind} is a statement`);
    }
  }

  private conditional(node: Node<"if">): Code {
    const test = this.source(node.test);
    const condition = this.converter.owned(test, { members: [{ kind: "boolean" }] });
    const [yes, no] = [
      this.lines(node.consequent, node.type),
      this.lines(node.alternative, node.type),
    ];
    return ifElse(condition, yes, no);
  }

  private call({ callee, values }: Node<"call" | "spawn">): Code {
    const passed = values.flatMap((value, index) => {
      const type = callee.parameters[index]?.type ?? value.type;
      if (isSingleton(type)) return [];
      if (callee.isCoroutine || this.types.isCopied(type)) return [this.owned(value, type).text];
      return [this.converter.reference(this.place(value, type))];
    });
    return { text: `${this.module.functionName(callee)}(${passed.join(", ")})` };
  }

  private operand(operand: Operand, isReceiver: boolean): Code {
    const { value, as, borrowed, optional } = operand;
    if (optional) return this.optionalOperand(operand);
    if (borrowed) {
      const place = this.place(value, as);
      return isReceiver ? place : { text: this.converter.reference(place), loose: true };
    }
    const known = knownValue(value.type)?.value;
    if (typeof known === "number" && operand.cast && operand.cast !== "f32")
      return integerLiteral(known, operand.cast);
    const code = this.owned(value, as);
    return operand.cast ? cast(code, operand.cast) : code;
  }

  private optionalOperand(operand: Operand): Code {
    if (knownValue(operand.value.type)?.value === undefined && operand.value.kind === "constant")
      return { text: "None" };
    const code = this.owned(operand.value, operand.as);
    const typed = `<${this.types.of(operand.as)}>::from(${code.text})`;
    if (operand.borrowed) return { text: `${typed}.as_ref()` };
    return operand.cast ? { text: `${typed}.map(|found| found as ${operand.cast})` } : code;
  }

  /** A changeable field or a constant, borrowed where it lies. No code of the program may run meanwhile. */
  private peek({ value, as, borrowed, optional }: Operand): Code | undefined {
    if (!borrowed || optional || !this.types.same(value.type, as) || isSingleton(as))
      return undefined;
    if (value.kind === "static" && !value.take && this.types.same(value.variable.type, as))
      return { text: `${this.module.staticName(value.variable)}.peek()` };
    const isWrapped = value.kind === "field" && fieldWrapper(rootOf(value.shape), value.name);
    if (!isWrapped || !this.types.same(fieldType(value.shape, value.name), as)) return undefined;
    return { text: `${this.fieldPath(value)}.peek()` };
  }

  private rust(node: Node<"rust">): Code {
    const { form, name, operands } = node;
    const mayPeek = !effectsWithin(node).kinds.has("sets");
    const codes = operands.map(
      (operand, index) =>
        (mayPeek && this.peek(operand)) || this.operand(operand, form === "method" && index === 0),
    );
    const [first = { text: "" }, ...others] = codes;
    const list = (items: readonly Code[]): string => items.map((code) => code.text).join(", ");
    if (form === "word") return { text: name };
    if (form === "function") return { text: `${name}(${list(codes)})` };
    if (form === "method") return { text: `${tight(first)}.${name}(${list(others)})` };
    if (form === "prefix") return name ? { text: `${name}${tight(first)}`, loose: true } : first;
    return { text: codes.map(tight).join(` ${name} `), loose: true };
  }

  /** From what the Rust function gives to the representation of the node's type. */
  private adapt({ outcome, type, pure }: Node<"rust">, code: Code): Code {
    const held = this.types.of(outcome.type);
    const fit = (value: Code): Code => (outcome.cast && held !== "()" ? cast(value, held) : value);
    if (isSingleton(type) && !pure) return code;
    if (!outcome.optional) return fit(code);
    const present = filterType(type, (member) => member.kind !== "undefined");
    if (
      !outcome.cast &&
      this.types.same(outcome.type, present) &&
      this.types.of(type) === `Option<${held}>`
    )
      return code;
    const found: Source = {
      ...fit({ text: "found" }),
      stored: outcome.type,
      possible: outcome.type,
      access: "owned",
    };
    const missing = this.owned({ kind: "constant", type: UNDEFINED }, type);
    return match(tight(code), [
      `Some(found) => ${this.converter.owned(found, type).text}`,
      `None => ${missing.text}`,
    ]);
  }
}
