// Names: which variable each one means, and what closures capture.
import { generalise, newVariable, read } from "../../ir/build.js";
import type { ClassDefinition, Expression, Label, Variable } from "../../ir/source.js";

/** A statement that `break` or `continue` can name. */
export interface JumpTarget {
  readonly kind: "loop" | "switch" | "label";
  readonly names: readonly string[];
  readonly exit: Label;
  readonly next?: Label;
}

/** Code that must run on every way out. It takes over a jump, and goes on with it afterwards. */
export interface Cleanup {
  readonly kind: "cleanup";
  intercept(
    value: Expression | undefined,
    resume: (value: Expression | undefined) => Expression,
  ): Expression;
}

export interface ClassContext {
  readonly definition: ClassDefinition;

  readonly isStatic: boolean;
}

/** The function being lowered. */
export class Frame {
  readonly captures: Variable[] = [];
  jumps: readonly (JumpTarget | Cleanup)[] = [];
  /** How many `try` blocks with a `catch` enclose the code being lowered. */
  catches = 0;
  /** In the body of a generator, the object through which values pass. */
  channel: Expression | undefined;
  /** The scope of its `var`s. */
  variables: Scope | undefined;
  /** In a constructor, the code that follows `super(...)`. */
  initialiseFields: ((frame: Frame) => Expression) | undefined;
  /** In a sloppy function whose parameters are aliases of `arguments`, the position of each. */
  aliases: ReadonlyMap<Variable, number> | undefined;

  /** A frame without a parent can capture nothing. */
  constructor(readonly parent: Frame | undefined) {}
}

export interface LocalBinding {
  readonly variable: Variable;
  readonly frame: Frame;
  /** Whether its declaration comes before the code being lowered. */
  declared: boolean;
  used: boolean;
  /** The name of a function expression, inside it. */
  isSelf?: boolean;
  /** `this` in the constructor of a subclass, which is `undefined` until `super` returns. */
  isLate?: boolean;
}

export class Scope {
  private readonly bindings = new Map<string, LocalBinding | Expression>();
  readonly variables: Variable[] = [];

  constructor(
    readonly parent: Scope | undefined,
    readonly frame: Frame,
  ) {}

  /** A name with a space is the compiler's own, since no identifier has one. */
  add(name: string, fixed: boolean, declared = false): LocalBinding {
    const binding = {
      variable: newVariable(name, fixed),
      frame: this.frame,
      declared,
      used: false,
    };
    this.bindings.set(name, binding);
    this.variables.push(binding.variable);
    return binding;
  }

  /** Gives a function's own variable the name by which its code knows it. */
  share(name: string, binding: LocalBinding): void {
    binding.isSelf = true;
    this.bindings.set(name, binding);
  }

  /** A name for something that is known when compiling, such as a class. */
  alias(name: string, value: Expression): void {
    this.bindings.set(name, value);
  }

  own(name: string): LocalBinding | undefined {
    const binding = this.bindings.get(name);
    return binding && "variable" in binding && "frame" in binding ? binding : undefined;
  }

  find(name: string): LocalBinding | Expression | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }

  /** The value of a name, which every function between here and its declaration then captures. */
  resolve(name: string): Expression | undefined {
    const binding = this.find(name);
    if (!binding || !("frame" in binding)) return binding;
    const { variable } = binding;
    const between: Frame[] = [];
    for (let frame: Frame | undefined = this.frame; frame !== binding.frame; frame = frame.parent) {
      if (!frame) return generalise(`a class that uses the local \`${name}\``);
      between.push(frame);
    }
    for (const frame of between) {
      if (!frame.captures.includes(variable)) frame.captures.push(variable);
      variable.captured = true;
    }
    binding.used = true;
    if (!binding.declared) variable.early = true;
    return read(variable);
  }
}
