// One function of the general form as Rust. All its values lie in a frame that the collector sees.
import { braces, ifElse, snakeCase } from "../codegen/syntax.js";
import { required } from "../diagnostics/diagnostic.js";
import { NOTHING } from "../ir/build.js";
import {
  type Expression,
  type FunctionCode,
  type FunctionDefinition,
  isBoxed,
  type Label,
  type Variable,
} from "../ir/source.js";
import { printCall, printConstruct, printInvoke } from "./calls.js";
import { knownOf } from "./known.js";
import { frameName, printOperation } from "./operations.js";
import { printArray, printGet, printObject, printSet } from "./properties.js";
import {
  declareVariable,
  heldText,
  knownOperand,
  readGlobal,
  readVariable,
  writeGlobal,
  writeVariable,
} from "./values.js";
import type { Printed, World } from "./world.js";
import {
  boolText,
  type Operand,
  pending,
  type Printers,
  spanKey,
  UNDEFINED_OPERAND,
  valueText,
  Writer,
} from "./writer.js";

function discard(writer: Writer, { life, text, isIdle }: Operand): void {
  if (life === "pending" && !isIdle)
    writer.line(text.startsWith("(") || text.startsWith("{") ? `let _ = ${text};` : `${text};`);
}

/** Notes the place for an error. The user's statements have one each, and a package its throws. */
function markSite(writer: Writer, { span, kind }: Expression): void {
  const isMarked =
    writer.origin === "user"
      ? !["literal", "reserve", "sequence", "labelled"].includes(kind)
      : kind === "throw";
  if (!span || !isMarked || writer.origin === "prelude") return;
  writer.line(`failure::mark(${writer.world.sites.numberOf(spanKey(span), span)});`);
}

/** Runs all steps but the last, which `finish` takes. */
function printSequence<Result>(
  writer: Writer,
  steps: readonly Expression[],
  finish: (last: Expression) => Result,
): Result {
  for (const step of steps.slice(0, -1)) {
    if (step.kind === "declare" && step.variable.isBrief && !step.variable.captured) {
      const operand = writer.value(step.value);
      const isSteady = operand.variable && !operand.variable.reassigned;
      writer.aliases.set(step.variable, isSteady ? operand : writer.keep(operand));
    } else if (!writer.ended) {
      markSite(writer, step);
      printEffect(writer, step);
    }
  }
  return finish(writer.ended ? NOTHING : (steps.at(-1) ?? NOTHING));
}

function printTest(writer: Writer, expression: Expression): string {
  if (expression.kind === "operate" && expression.operator === "!" && expression.operands[0]) {
    const test = printTest(writer, expression.operands[0]);
    return { true: "false", false: "true" }[test] ?? `!(${test})`;
  }
  if (expression.kind !== "if") return boolText(printValue(writer, expression));
  const test = printTest(writer, expression.test);
  if (test === "true" || test === "false")
    return printTest(writer, test === "true" ? expression.consequent : expression.alternative);
  const [yes, no] = [expression.consequent, expression.alternative].map(
    (arm) => writer.block(() => writer.line(printTest(writer, arm))).lines,
  ) as [string[], string[]];
  if (yes.length === 1 && yes[0] === no.join() && /^[!(]*\(\*f\)[\w.]*\(\)\)*$/.test(test))
    return yes.join();
  return `(${ifElse({ text: test, loose: true }, yes, no).text})`;
}

function printIf(
  writer: Writer,
  { test, consequent, alternative }: Expression<"if">,
  arm: (expression: Expression) => void,
): void {
  const condition = printTest(writer, test);
  if (condition === "true" || condition === "false")
    return arm(condition === "true" ? consequent : alternative);
  const [yes, no] = [writer.block(() => arm(consequent)), writer.block(() => arm(alternative))];
  if (yes.lines.length === 0) writer.line(`if !(${condition}) ${braces(no.lines)}`);
  else
    writer.line(
      `if (${condition}) ${braces(yes.lines)}${no.lines.length > 0 ? ` else ${braces(no.lines)}` : ""}`,
    );
  writer.ended ||= yes.ended && no.ended;
}

function labelOf(writer: Writer, label: Label): string {
  return `'${writer.labels.of(label, snakeCase(label.name))}`;
}

function printLabelled(writer: Writer, label: Label, body: () => void): void {
  const { lines, ended } = writer.block(body);
  if (!writer.brokenTo.delete(label)) {
    for (const line of lines) writer.line(line);
    writer.ended ||= ended;
  } else {
    writer.line(`${labelOf(writer, label)}: ${braces(lines)}`);
  }
}

function printBreak(writer: Writer, label: Label): void {
  if (!writer.ended) writer.brokenTo.add(label);
  writer.end(`break ${labelOf(writer, label)};`);
}

function printLoop(writer: Writer, body: Expression): void {
  const { isInLoop } = writer;
  writer.isInLoop = true;
  const { lines } = writer.block(() => printEffect(writer, body));
  writer.isInLoop = isInLoop;
  writer.end(`loop ${braces(["safepoint();", ...lines])}`);
}

/** `'try: { 'catch: { body; break 'try } handler }`, where a throw breaks to `'catch`. */
function printTry(writer: Writer, { body, variable, handler }: Expression<"try">): void {
  const [done, caught] = [{ name: "try" }, { name: "catch" }];
  const outer = writer.handler;
  printLabelled(writer, done, () => {
    printLabelled(writer, caught, () => {
      writer.brokenTo.add(caught);
      writer.handler = labelOf(writer, caught);
      printEffect(writer, body);
      printBreak(writer, done);
      writer.handler = outer;
    });
    writer.line(`${writer.slotOf(variable)} = caught();`);
    printEffect(writer, handler);
  });
}

/** Gives nothing for an expression that has a value. */
function printStatement(writer: Writer, expression: Expression): true | undefined {
  switch (expression.kind) {
    case "reserve":
      for (const variable of expression.variables.filter(({ early }) => early))
        writer.line(`${writer.slotOf(variable)} = new_cell(HOLE);`);
      break;
    case "declare":
      declareVariable(writer, expression.variable, expression.value);
      break;
    case "renew": {
      const slot = writer.slotOf(expression.variable);
      if (isBoxed(expression.variable)) writer.line(`${slot} = new_cell(read_cell(${slot}));`);
      break;
    }
    case "loop":
      printLoop(writer, expression.body);
      break;
    case "labelled":
      printLabelled(writer, expression.label, () => printEffect(writer, expression.body));
      break;
    case "break":
      printBreak(writer, expression.label);
      break;
    case "return":
      markSite(writer, expression.value);
      writer.end(`return Some(${valueText(printValue(writer, expression.value))});`);
      break;
    case "throw": {
      const thrown = `throw(${valueText(printValue(writer, expression.value))})`;
      writer.end(writer.handler ? `${thrown}; break ${writer.handler};` : `return ${thrown};`);
      break;
    }
    case "try":
      printTry(writer, expression);
      break;
    default:
      return undefined;
  }
  return true;
}

function printForm(writer: Writer, expression: Expression): Operand {
  const known = knownOf(writer.world, expression);
  if (known) return knownOperand(writer, known);
  switch (expression.kind) {
    case "byForm":
      return printValue(writer, expression.of("general"));
    case "read":
      return readVariable(writer, expression.variable);
    case "write":
      return writeVariable(writer, expression.variable, expression.value);
    case "readGlobal":
      return readGlobal(writer, expression.global);
    case "writeGlobal":
      return writeGlobal(writer, expression.global, expression.value);
    case "sequence":
      return printSequence(writer, expression.steps, (last) => printValue(writer, last));
    case "if": {
      const slot = writer.nextSlot();
      printInto(writer, expression, slot);
      return { ...pending(slot), isIdle: true };
    }
    case "operate":
      if (expression.operator !== "!")
        return printOperation(writer, expression.operator, expression.operands);
      return pending(printTest(writer, expression), "bool");
    case "get":
      return printGet(writer, expression);
    case "set":
      return printSet(writer, expression, true);
    case "call":
      return printCall(writer, expression);
    case "invoke":
      return printInvoke(writer, expression);
    case "construct":
      return printConstruct(writer, expression);
    case "closure": {
      const captured = expression.definition
        .code()
        .captures.map((variable) => heldText(writer, variable));
      return pending(
        `new_closure(&${writer.world.codeName(expression.definition)}, &[${captured.join(", ")}])`,
      );
    }
    case "array":
      return printArray(writer, expression);
    case "object":
      return printObject(writer, expression);
    default:
      required(printStatement(writer, expression), `a form for ${expression.kind}`);
      return UNDEFINED_OPERAND;
  }
}

/** Frees the temporary slots that `print` took. */
function within<Result>(writer: Writer, expression: Expression, print: () => Result): Result {
  const { depth, span } = writer;
  if (expression.span && expression.span.source.origin !== "prelude") writer.span = expression.span;
  const result = print();
  Object.assign(writer, { depth, span });
  return result;
}

function printValue(writer: Writer, expression: Expression): Operand {
  const { depth } = writer;
  const operand = within(writer, expression, () => printForm(writer, expression));
  const slot = operand.life === "constant" ? /^\(\*f\)\.t(\d+)/.exec(operand.text)?.[1] : undefined;
  // A slot that has been freed holds its value only until the next is taken.
  return Number(slot ?? -1) >= depth ? { ...operand, life: "pending", isIdle: true } : operand;
}

function printInto(writer: Writer, expression: Expression, place: string): void {
  within(writer, expression, () => {
    const arm = (inner: Expression): void => printInto(writer, inner, place);
    if (expression.kind === "if") return printIf(writer, expression, arm);
    if (expression.kind === "sequence") return printSequence(writer, expression.steps, arm);
    const text = valueText(printValue(writer, expression));
    if (text !== place) writer.line(`${place} = ${text};`);
  });
}

function printEffect(writer: Writer, expression: Expression): void {
  within(writer, expression, () => {
    const arm = (inner: Expression): void => printEffect(writer, inner);
    if (expression.kind === "if") return printIf(writer, expression, arm);
    if (expression.kind === "sequence") return printSequence(writer, expression.steps, arm);
    if (expression.kind === "set") printSet(writer, expression, false);
    else if (!writer.isSimple(expression)) discard(writer, printValue(writer, expression));
  });
}

export const PRINTERS: Printers = { value: printValue, into: printInto };

/** Takes what a call has left in the frame. The arguments past the parameters lie where variables do. */
function printPrologue(writer: Writer, code: FunctionCode): void {
  const { self, receiver, parameters, rest, allArguments, newTarget } = code;
  const [callee, own] = [writer.addField("callee"), writer.addField("this")];
  if (self) writer.slots.set(self, callee);
  if (receiver) writer.slots.set(receiver, own);
  for (const parameter of parameters) writer.slotOf(parameter);
  const taken = [
    [allArguments, "rest_of(frame, count, 0)"],
    [rest, `rest_of(frame, count, ${parameters.length})`],
    [newTarget, "take_new_target()"],
  ].filter((each): each is [Variable, string] => each[0] !== undefined);
  const [slots, values] = [
    taken.map(([variable]) => writer.slotOf(variable)),
    taken.map(([, text]) => text),
  ];
  if (taken.length > 0)
    writer.line(
      taken.length > 1
        ? `(${slots.join(", ")}) = (${values.join(", ")});`
        : `${slots} = ${values};`,
    );
  for (const variable of [receiver, ...parameters, rest]) {
    if (variable && isBoxed(variable))
      writer.line(`${writer.slotOf(variable)} = new_cell(${writer.slotOf(variable)});`);
  }
}

export function printFunction(
  world: World,
  definition: FunctionDefinition,
): Pick<Printed, "text" | "certain"> {
  const writer = new Writer(world, definition, PRINTERS);
  const code = definition.code();
  printPrologue(writer, code);
  printEffect(writer, code.body);
  writer.line("Some(UNDEFINED)");
  const name = world.functionName(definition);
  const frame = frameName(name);
  const fields = [
    ...writer.fields,
    ...Array.from({ length: writer.temporaries }, (_, index) => `t${index}`),
  ];
  const start = `let f = frame as *mut ${frame};`;
  const text = definition.isCoroutine
    ? `async unsafe fn ${name}(frame: *mut Value) -> Option<Value> ${braces([start, ...writer.lines])}\nimpl ${frame} { const SLOTS: usize = ${fields.length}; }`
    : `unsafe fn ${name}(frame: *mut Value, count: usize) -> Option<Value> ${braces([`enter(frame, count, ${code.parameters.length}, ${fields.length});`, start, ...writer.lines])}`;
  const mark = world.marks?.ofFunction(definition.name, writer.firstSpan) ?? "";
  return {
    text: `slots!(${frame}: ${fields.join(" ")});\n${mark}${text}`,
    certain: writer.certain,
  };
}
