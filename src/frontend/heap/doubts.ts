// What cannot be trusted because a top-level statement did not run to its end.
//
// The variables that it declares have no value, and neither has whatever it might have written to,
// nor a package that it might have configured.
// Every later statement that mentions one of those is in doubt too.
import { ts } from "ts-morph";
import {
  asynchronousCode,
  inputOrOutput,
  missingExport,
  unresolvedImport,
  unsupportedBuiltIn,
} from "../../diagnostics/catalogue/language.js";
import { invalidPattern } from "../../diagnostics/catalogue/regex.js";
import { cannotKeep, setUpThrew } from "../../diagnostics/catalogue/set-up.js";
import {
  at,
  type Diagnostic,
  packageNameOf,
  type Span,
  UdfcError,
} from "../../diagnostics/diagnostic.js";
import {
  type Cause,
  contentsOf,
  type HeapObject,
  type HeapValue,
  isCallable,
  isHeapObject,
  reachableFrom,
} from "../../ir/heap.js";
import { declaredNames, hoistedNames } from "../hoisting.js";
import type { Import } from "../setup/instrument.js";
import type { Program, SourceModule } from "../setup/program.js";
import type { Declaration } from "../setup/scopes.js";
import { boundNames, containsNode, hasModifier, isAssignment, isIncrement } from "../syntax.js";
import {
  calleeRootOf,
  isCallForEffect,
  isInside,
  rootOf,
  runsFunctions,
  targetOf,
} from "./effects.js";

function topLevelOf({ scopes }: SourceModule, node: ts.Node): Declaration | undefined {
  return [...scopes.topLevel.values()].find(({ references }) =>
    references.some((use) => use === node),
  );
}

interface Binding {
  readonly module: SourceModule;
  readonly declaration: Declaration;
}

/** A module that has a bad pattern as a literal does not start at all, so set-up knows no place for it. */
function badLiteral(span: Span | undefined, message: string): Diagnostic | undefined {
  const [, written = "", problem] =
    /^Invalid regular expression: (\/.*\/)\w*: (.*)$/s.exec(message) ?? [];
  const start = span?.end === 0 && problem ? span.source.text.indexOf(written) : -1;
  if (!span || !problem || start < 0) return undefined;
  return at({ ...span, start, end: start + written.length }, invalidPattern(problem));
}

export class Doubts {
  private readonly variables = new Map<Declaration, Cause>();
  private readonly objects = new Map<HeapObject, Cause>();

  /** Throws for a statement that failed by itself, as Node would on loading it. */
  constructor(private readonly program: Program) {
    const unfinished = new Map(program.heap.unfinished.toReversed());
    if (unfinished.size === 0) return;
    for (const site of new Set([...program.heap.steps, ...unfinished.keys()])) {
      const [module, node] = [program.moduleAt(site), program.nodeAt(site)];
      const own = unfinished.get(site);
      const inherited =
        node && this.variables.size > 0 ? this.causeWithin(module, node) : undefined;
      // A package may only be missing what Node would have given it.
      const isOwnFault =
        own?.kind === "error" && !inherited && (module.isUsers || this.variables.size === 0);
      if (isOwnFault && (module.isUsers || unfinished.size === 1))
        throw new UdfcError(this.explain(own));
      const cause = inherited ?? own;
      if (cause && node) this.distrust(module, node, cause);
    }
  }

  ofVariable(module: SourceModule, declaration: Declaration): Cause | undefined {
    return this.variables.get(this.follow({ module, declaration }).declaration);
  }

  ofObject(object: HeapObject): Cause | undefined {
    return object.interior.kind === "opaque" ? object.interior.cause : this.objects.get(object);
  }

  explain({ kind, name, detail = "", site }: Cause): Diagnostic {
    const span = this.program.spanAt(site);
    if (kind === "error") return badLiteral(span, detail) ?? at(span, setUpThrew(name, detail));
    const diagnostic = {
      outside: () => inputOrOutput(name),
      clock: () =>
        unsupportedBuiltIn(
          name,
          "a build has no clock or randomness; pass the value as an argument",
        ),
      promise: asynchronousCode,
      unresolved: () => unresolvedImport(name),
      missing: () => missingExport(name, detail),
      exotic: () => cannotKeep(name),
    }[kind]();
    return span && span.end > 0 ? at(span, diagnostic) : diagnostic;
  }

  /** The variable of another module that an import stands for. */
  private follow(binding: Binding, depth = 0): Binding {
    const imported = binding.declaration.isImport
      ? binding.module.imports.get(binding.declaration.name)
      : undefined;
    return (imported && this.exported(binding.module, imported, depth)) ?? binding;
  }

  private exported(
    from: SourceModule,
    { specifier, name }: Import,
    depth: number,
  ): Binding | undefined {
    const link = from.links[specifier];
    if (typeof link !== "number" || depth > 32) return undefined;
    const module = this.program.moduleAt(link);
    const source = module.exports.get(name);
    if (typeof source !== "string") return source && this.exported(module, source, depth + 1);
    const declaration = module.scopes.topLevel.get(source);
    return declaration && this.follow({ module, declaration }, depth + 1);
  }

  private declaredBy(module: SourceModule, node: ts.Node): Declaration[] {
    let names: string[] = [];
    if (ts.isVariableDeclaration(node)) names = boundNames(node.name);
    else if (ts.isStatement(node)) names = [...declaredNames(node), ...hoistedNames(node, true)];
    return names.flatMap((name) => module.scopes.topLevel.get(name) ?? []);
  }

  private nodeOf({ module, declaration }: Binding): ts.Node | undefined {
    const parts = module.file.statements.flatMap((each): readonly ts.Node[] =>
      ts.isVariableStatement(each) ? each.declarationList.declarations : [each],
    );
    return parts.find((each) => this.declaredBy(module, each).includes(declaration));
  }

  /** The variables that a statement names, with the code that it may run and the variables of that. */
  private reach(
    module: SourceModule,
    node: ts.Node,
    goesInside = runsFunctions(node),
  ): { bindings: Binding[]; code: Map<ts.Node, SourceModule> } {
    const bindings: Binding[] = [];
    const code = new Map([[node, module]]);
    for (const [each, home] of code) {
      const isMention = (use: ts.Node): boolean => {
        const inner = ts.findAncestor(use, ts.isFunctionLike);
        return isInside(use, each) && (goesInside || !inner);
      };
      for (const declaration of home.scopes.topLevel.values()) {
        if (!declaration.references.some(isMention)) continue;
        const binding = this.follow({ module: home, declaration });
        bindings.push(binding);
        const declared =
          goesInside && binding.module.isUsers === module.isUsers && this.nodeOf(binding);
        if (declared && containsNode(declared, ts.isFunctionLike))
          code.set(declared, binding.module);
      }
    }
    return { bindings, code };
  }

  private causeWithin(module: SourceModule, node: ts.Node): Cause | undefined {
    const isTroubled =
      module.isUsers || [...this.variables.keys()].some(({ owner }) => owner === module.file);
    const bindings = isTroubled ? this.reach(module, node).bindings : [];
    return bindings.map(({ declaration }) => this.variables.get(declaration)).find(Boolean);
  }

  private distrust(module: SourceModule, node: ts.Node, cause: Cause): void {
    const { bindings, code } = this.reach(module, node);
    const written: Binding[] = [];
    const note = (inner: ts.Node, home: SourceModule): boolean => {
      const target = targetOf(inner);
      const root = target && rootOf(target);
      if (
        !root ||
        home.scopes.globals.has(root) ||
        !(ts.isIdentifier(root) || ts.isCallExpression(root))
      )
        return false;
      const declaration = topLevelOf(home, root);
      if (declaration) written.push(this.follow({ module: home, declaration }));
      // A local variable may stand for any object that the statement can reach.
      else if (root !== target || !(isAssignment(inner) || isIncrement(inner)))
        written.push(...bindings.filter((each) => !this.isFunction(each)));
      return false;
    };
    for (const [each, home] of code)
      containsNode(
        each,
        (inner) => note(inner, home),
        runsFunctions(node) ? undefined : ts.isFunctionLike,
      );
    for (const [call, home] of module.isUsers ? this.callsForEffect(module, code) : [])
      written.push(...this.distrustCalled(home, call, cause));
    for (const declaration of this.declaredBy(module, node)) this.variables.set(declaration, cause);
    for (const binding of written.filter((each) => each.module.isUsers === module.isUsers)) {
      this.variables.set(binding.declaration, cause);
      const data = (object: HeapObject): HeapValue[] => (object.builtIn ? [] : contentsOf(object));
      for (const object of reachableFrom([this.valueOf(binding)], data)) {
        if (!object.builtIn && !isCallable(object)) this.objects.set(object, cause);
      }
    }
  }

  /** What an exported function runs is left out, since each of its calls does that again. */
  private callsForEffect(
    module: SourceModule,
    code: ReadonlyMap<ts.Node, SourceModule>,
  ): Map<ts.CallExpression, SourceModule> {
    const exported = module.file.statements.filter(
      (each) => ts.isFunctionDeclaration(each) && hasModifier(each, ts.SyntaxKind.ExportKeyword),
    );
    const repeated = new Set(
      exported.flatMap((each) => [...this.reach(module, each, true).code.keys()]),
    );
    const calls = new Map<ts.CallExpression, SourceModule>();
    for (const [each, home] of code) {
      const visit = (inner: ts.Node): void => {
        if (isCallForEffect(inner)) calls.set(inner, home);
        ts.forEachChild(inner, visit);
      };
      if (!repeated.has(each) && (code.size > 1 || runsFunctions(each))) visit(each);
    }
    return calls;
  }

  private packageOf({ module, declaration }: Binding): string | undefined {
    const imported = declaration.isImport ? module.imports.get(declaration.name) : undefined;
    const link = imported && module.links[imported.specifier];
    return typeof link === "number" ? packageNameOf(this.program.moduleAt(link).path) : undefined;
  }

  /**
   * A call into a package may have been meant to configure it, so all imports of that are in doubt.
   * It gives the first argument too, which `merge` and its kin fill.
   */
  private distrustCalled(home: SourceModule, call: ts.CallExpression, cause: Cause): Binding[] {
    const called = topLevelOf(home, calleeRootOf(call));
    const name = called && this.packageOf({ module: home, declaration: called });
    if (name === undefined) return [];
    for (const module of this.program.modules.filter(({ isUsers }) => isUsers)) {
      for (const declaration of module.scopes.topLevel.values()) {
        if (this.packageOf({ module, declaration }) === name)
          this.variables.set(this.follow({ module, declaration }).declaration, cause);
      }
    }
    const declaration = call.arguments[0] && topLevelOf(home, rootOf(call.arguments[0]));
    const first = declaration && this.follow({ module: home, declaration });
    return first && isHeapObject(this.valueOf(first)) && !this.isFunction(first) ? [first] : [];
  }

  private valueOf({ module, declaration }: Binding): HeapValue {
    return this.program.heap.variables[module.index]?.find(
      ([name]) => name === declaration.name,
    )?.[1];
  }

  private isFunction(binding: Binding): boolean {
    const value = this.valueOf(binding);
    return isHeapObject(value) && isCallable(value);
  }
}
