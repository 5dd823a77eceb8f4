// What both forms make of set-up's heap: closures become code whose outer variables are known.
import { ts } from "ts-morph";
import { unsupportedSyntax } from "../../diagnostics/catalogue/language.js";
import { type Diagnostic, required } from "../../diagnostics/diagnostic.js";
import { literal, refuse } from "../../ir/build.js";
import {
  type HeapObject,
  type HeapProperty,
  type HeapValue,
  type Interior,
  isCallable,
  isHeapObject,
} from "../../ir/heap.js";
import type {
  Expression,
  FunctionCode,
  FunctionDefinition,
  Global,
  Library,
} from "../../ir/source.js";
import { VISITORS } from "../lower/expressions.js";
import { lazyFunction, lowerFunctionCode, traitsOf } from "../lower/functions.js";
import { Lowering, type Surroundings } from "../lower/lowering.js";
import type { ClassContext } from "../lower/scope.js";
import type { Prelude } from "../prelude/graph.js";
import type { Exports } from "../prelude/in-node.js";
import type { Program, SourceModule } from "../setup/program.js";
import type { Declaration } from "../setup/scopes.js";
import type { Doubts } from "./doubts/index.js";

export interface ViewOptions {
  readonly program: Program;
  readonly doubts: Doubts;
  readonly prelude: Prelude;
  /** The function that a `declare function` of the user's stands for, by where its name starts. */
  readonly declared?: (path: string, position: number) => Expression | undefined;
}

export abstract class HeapView {
  abstract readonly library: Library;
  protected readonly program: Program;
  protected readonly names = new Map<HeapObject, string>();
  private readonly cells = new Map<HeapObject, Expression>();

  constructor(protected readonly options: ViewOptions) {
    this.program = options.program;
  }

  exported(root: string, name: string): Expression {
    const exports = this.program.heap.exports[this.program.roots.indexOf(root)];
    const [, value] = required(
      exports?.find(([each]) => each === name),
      `the export ${name}`,
    );
    const module = required(
      this.program.modules.find(({ path }) => path === root),
      root,
    );
    const local = module.exports.get(name);
    const declaration = typeof local === "string" ? module.scopes.topLevel.get(local) : undefined;
    return this.variable(module, declaration, name, value);
  }

  problemOf(object: HeapObject): Diagnostic | undefined {
    const cause = this.options.doubts.ofObject(object);
    return cause && this.options.doubts.explain(cause);
  }

  runInNode(file: string): Exports {
    return this.options.prelude.runInNode(file);
  }

  /** `name` is the variable or path that leads to it. */
  expressionOf(value: HeapValue, name: string): Expression {
    if (!isHeapObject(value)) return literal(value);
    if (!this.names.has(value)) this.names.set(value, name);
    const problem = this.problemOf(value);
    return problem ? refuse(problem) : this.objectOf(value);
  }

  protected abstract objectOf(object: HeapObject): Expression;

  protected abstract globalOf(name: string, property: HeapProperty): Expression;

  protected closureOf(
    object: HeapObject,
  ): Interior<"closure"> & { node: ts.Node; module: SourceModule } {
    const closure = required(
      object.interior.kind === "closure" ? object.interior : undefined,
      "a closure",
    );
    const node = required(this.program.nodeAt(closure.site), "the source of a closure");
    return { ...closure, node, module: this.program.moduleAt(closure.site) };
  }

  /** The body in Rust of a `declare function`. */
  protected externalOf(object: HeapObject): Expression | undefined {
    const { node, module } = this.closureOf(object);
    if (!ts.isFunctionDeclaration(node) || node.body) return undefined;
    const advice = unsupportedSyntax(`\`${node.name?.text}\`, which has no body,`, "give it one");
    return this.options.declared?.(module.path, (node.name ?? node).getStart()) ?? refuse(advice);
  }

  /** A fresh lowering in the scope that the closure was made in. */
  protected loweringOf(object: HeapObject, owner?: ClassContext): Lowering {
    const { node, module, captured, home } = this.closureOf(object);
    const { source, file, index, isModule } = module;
    const { global } = this.program.heap;
    const values = new Map(captured);
    const declarations = new Map(
      [...(module.scopes.captures.get(node) ?? [])].map((each) => [each.name, each]),
    );
    const surroundings: Surroundings = {
      source,
      file,
      isModule,
      identity: index,
      library: this.library,
      runInNode: (path) => this.runInNode(path),
      outer: (name) => {
        if (name === "the home") return home && this.expressionOf(home, "prototype");
        return values.has(name)
          ? this.variable(module, declarations.get(name), name, values.get(name))
          : undefined;
      },
      global: (name) => {
        const property = global.properties.get(name);
        return property && this.globalOf(name, property);
      },
      typeOfGlobal(name) {
        const value = global.properties.get(name)?.value;
        return isHeapObject(value) ? (isCallable(value) ? "function" : "object") : typeof value;
      },
    };
    return new Lowering(surroundings, VISITORS, undefined, owner);
  }

  /** A function as it is written. `owner` is the class of a method. */
  protected functionOf(
    object: HeapObject,
    owner?: () => ClassContext | undefined,
  ): FunctionDefinition {
    const node = this.closureOf(object).node as ts.FunctionLikeDeclaration;
    const traits = traitsOf(node);
    const name = traits.name || (this.names.get(object) ?? "callback");
    const lower = (): FunctionCode => {
      const lowering = this.loweringOf(object, owner?.());
      if (ts.isFunctionExpression(node) && node.name)
        lowering.scope.alias(node.name.text, this.objectOf(object));
      return lowerFunctionCode(lowering, node, name);
    };
    return { ...lazyFunction(this.loweringOf(object), name, lower), traits };
  }

  private variable(
    module: SourceModule,
    declaration: Declaration | undefined,
    name: string,
    value: HeapValue,
  ): Expression {
    const cause = declaration && this.options.doubts.ofVariable(module, declaration);
    if (cause) return refuse(this.options.doubts.explain(cause));
    if (!isHeapObject(value) || value.interior.kind !== "cell")
      return this.expressionOf(value, name);
    const cell = value.interior;
    const initial = (): Expression => this.expressionOf(cell.value, name);
    const global: Global = { name, origin: cell.isUsers ? "user" : "package", initial };
    if (!this.cells.has(value)) this.cells.set(value, { kind: "readGlobal", global });
    return this.cells.get(value) as Expression;
  }
}
