// The declarations at the top of a module, each lowered when it is first needed.
import { ts } from "ts-morph";
import { constant, declare, NOTHING, sequence } from "../../ir/build.js";
import type { Expression, Global, Initialiser } from "../../ir/source.js";
import { ENUM_MEMBERS } from "../lower/access.js";
import { lowerClass, type StaticStorage } from "../lower/classes.js";
import { lowerEnum } from "../lower/enums.js";
import { VISITORS } from "../lower/expressions.js";
import { isAmbient, lazyFunction, lowerFunctionCode, varNamesIn } from "../lower/functions.js";
import { Lowering, type Surroundings } from "../lower/lowering.js";
import { lowerIdentifier, unwrap } from "../lower/names.js";
import { bindPattern } from "../lower/patterns.js";

export interface Home extends Surroundings {
  /** The place of a node in the order in which Node runs module-level code. */
  orderOf(node: ts.Node): number;
  /** The statements that may change what a declaration made. */
  changesTo(declaration: ts.Node): Initialiser[];
  /** The value of a `declare function`. */
  external(node: ts.FunctionDeclaration, name: string): Expression | undefined;
}

export class TopLevel {
  private readonly initialisers = new Map<ts.Node, Initialiser>();

  constructor(private readonly home: Home) {}

  /** The value of `name`, which `node` declares. `provisional` takes one for use meanwhile. */
  define(name: string, node: ts.Node, provisional: (value: Expression) => void): Expression {
    const lowering = this.lowering();
    if (ts.isFunctionDeclaration(node) && !node.body) {
      return (
        this.home.external(node, name) ??
        lowering.unsupported(node, `\`${name}\`, which has no body,`, "give it one")
      );
    }
    if (
      isAmbient(ts.isVariableDeclaration(node) ? node.parent.parent : node) ||
      ts.isModuleDeclaration(node)
    ) {
      return lowering.unsupported(
        node,
        `this declaration of \`${name}\``,
        "export a constant, function or class from a module",
      );
    }
    const global = this.global(name, node, node);
    const held: Expression = { kind: "readGlobal", global };
    if (ts.isEnumDeclaration(node)) ENUM_MEMBERS.set(global, lowerEnum(lowering, node).members);
    provisional(held);
    return this.knownValue(name, node) ?? held;
  }

  /** The code of a declaration or statement, as a function that building the constants calls. */
  initialiser(node: ts.Node, lower = (): Expression => this.lowerInitialiser(node)): Initialiser {
    const known = this.initialisers.get(node);
    if (known) return known;
    const name = ts.isVariableDeclaration(node)
      ? `initialise ${node.name.getText()}`
      : "initialise";
    const definition = lazyFunction(this.lowering(), name, () => ({
      parameters: [],
      captures: [],
      body: sequence(lower(), NOTHING),
    }));
    const initialiser = { definition, order: this.home.orderOf(node) };
    this.initialisers.set(node, initialiser);
    return initialiser;
  }

  private lowering(): Lowering {
    return new Lowering(this.home, VISITORS);
  }

  private global(
    name: string,
    node: ts.Node,
    declaration: ts.Node,
    lower?: () => Expression,
  ): Global {
    let all: Initialiser[] | undefined;
    const initialisers = (): Initialiser[] =>
      (all ??= [this.initialiser(node, lower), ...this.home.changesTo(declaration)]);
    return { name, origin: this.home.source.origin, initialisers };
  }

  /** What a constant is, if that is a function, a class or a primitive. */
  private knownValue(name: string, node: ts.Node): Expression | undefined {
    const isConst =
      ts.isVariableDeclaration(node) &&
      ts.isIdentifier(node.name) &&
      (node.parent.flags & ts.NodeFlags.Const) !== 0;
    const written = isConst
      ? node.initializer
      : ts.isExportAssignment(node)
        ? node.expression
        : undefined;
    const value = written ? unwrap(written) : node;
    if (
      ts.isFunctionDeclaration(value) ||
      ts.isArrowFunction(value) ||
      ts.isFunctionExpression(value)
    ) {
      const lowering = this.lowering();
      const known = constant(
        lazyFunction(lowering, name, () => lowerFunctionCode(lowering, value, name)),
      );
      if (value.name) lowering.scope.alias(value.name.text, known);
      return known;
    }
    if (ts.isClassLike(value))
      return constant(
        lowerClass(this.lowering(), value, value.name?.text ?? name, this.staticStorage(node)),
      );
    const lowered = written && this.lowering().expression(written);
    return lowered?.kind === "literal" || lowered?.kind === "constant" ? lowered : undefined;
  }

  private staticStorage(declaration: ts.Node): StaticStorage {
    return (name, field, value) => {
      const global: Global = this.global(name, field, declaration, () => ({
        kind: "writeGlobal",
        global,
        value: value(),
      }));
      return global;
    };
  }

  private lowerInitialiser(node: ts.Node): Expression {
    const lowering = this.lowering();
    const store = (target: Expression | undefined, value: Expression): Expression =>
      target?.kind === "readGlobal" ? { kind: "writeGlobal", global: target.global, value } : value;
    if (ts.isVariableDeclaration(node)) {
      const value = node.initializer ? lowering.expression(node.initializer) : NOTHING;
      const stored = bindPattern(lowering, node.name, value, (name, item) =>
        store(lowerIdentifier(lowering, name), item),
      );
      return { ...stored, span: lowering.spanOf(node) };
    }
    if (ts.isEnumDeclaration(node))
      return store(this.home.topLevel(node.name.text), lowerEnum(lowering, node).object);
    if (ts.isExportAssignment(node))
      return store(this.home.topLevel("default"), lowering.expression(node.expression));
    return lowering.scoped(() => {
      const hoisted = varNamesIn(node).filter((name) => !this.home.topLevel(name));
      const declarations = hoisted.map((name) =>
        declare(lowering.scope.add(name, false, true).variable, NOTHING),
      );
      return sequence(...declarations, lowering.statement(node as ts.Statement));
    });
  }
}
