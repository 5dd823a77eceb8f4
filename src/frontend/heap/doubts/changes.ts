// What a statement might have changed, had it run to its end.
import { ts } from "ts-morph";
import {
  chainOf,
  type HeapObject,
  type HeapValue,
  isHeapObject,
  objectAt,
} from "../../../ir/heap.js";
import type { Program, SourceModule } from "../../setup/program.js";
import { hasModifier, unwrap } from "../../syntax.js";
import { type Binding, type Bindings, topLevelOf } from "./bindings.js";
import {
  calleeRootOf,
  isCallForEffect,
  isFresh,
  isMutator,
  isShallow,
  nodesOf,
  rootOf,
  type Write,
  writesOf,
} from "./effects.js";
import { Reach } from "./reach.js";

function isMethodOf(object: HeapObject, closure: HeapObject): boolean {
  return chainOf(object).some(({ properties }) =>
    [...properties].some(
      ([key, { value, getter, setter }]) =>
        key !== "constructor" && [value, getter, setter].includes(closure),
    ),
  );
}

/** The function or class that gives `this` its value there. */
function ownerOfThis(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node,
    (each) => ts.isClassLike(each) || (ts.isFunctionLike(each) && !ts.isArrowFunction(each)),
  );
}

export class Changes {
  /** With all the data that they hold. */
  readonly variables: Binding[] = [];
  readonly objects: HeapValue[] = [];
  /** Imports of the packages that it might have configured. */
  readonly imports: Binding[] = [];
  /** Properties of the built-ins, or of the global object. */
  readonly builtIns: (readonly [holder: HeapObject, key: string])[] = [];

  private readonly reach: Reach;

  constructor(
    private readonly program: Program,
    private readonly bindings: Bindings,
    module: SourceModule,
    statement: ts.Node,
  ) {
    const reach = (this.reach = new Reach(program, bindings, module, statement));
    const repeated = this.codeOfExports(module);
    for (const [each, home] of reach.code) {
      const isSkipped = each === statement && !reach.goesInside ? ts.isFunctionLike : undefined;
      for (const node of nodesOf(each, isSkipped)) {
        for (const write of writesOf(node)) this.addWrite(write, home);
        if (module.isUsers && isCallForEffect(node) && !repeated.has(each))
          this.addCall(node, home);
      }
    }
    for (const { interior } of reach.goesInside ? reach.objects : []) {
      const method = interior.kind === "bound" && interior.target.builtIn?.split(".").at(-1);
      if (method && isMutator(method)) this.objects.push(interior.receiver);
    }
  }

  /** What an exported function runs cannot be the set-up of a package, since each call does it again. */
  private codeOfExports(module: SourceModule): Set<ts.Node> {
    const exported = module.file.statements.filter(
      (each) => ts.isFunctionDeclaration(each) && hasModifier(each, ts.SyntaxKind.ExportKeyword),
    );
    const codeOf = (node: ts.Node): ts.Node[] => [
      ...new Reach(this.program, this.bindings, module, node, true).code.keys(),
    ];
    return new Set(module.isUsers ? exported.flatMap(codeOf) : []);
  }

  private addWrite(write: Write, home: SourceModule): void {
    const root = rootOf(write.target);
    const declaration = topLevelOf(home, root);
    if (declaration) this.variables.push(this.bindings.follow({ module: home, declaration }));
    else if (root.kind === ts.SyntaxKind.ThisKeyword) this.addWriteToThis(write, root);
    else if (home.scopes.globals.has(root)) this.addGlobalWrite(write);
    else if (ts.isIdentifier(root)) this.addLocalWrite(write, root);
    else if (ts.isCallExpression(root)) this.addAnyObject();
  }

  /** A local variable may stand for any object that the statement can reach. */
  private addAnyObject(): void {
    this.variables.push(...this.reach.variables.filter((each) => !this.bindings.isFunction(each)));
  }

  private addWriteToThis(write: Write, root: ts.Node): void {
    const owner = ownerOfThis(root);
    if (owner && ts.isConstructorDeclaration(owner) && !isShallow(write)) this.addAnyObject();
    for (const closure of owner ? this.reach.closuresOf(owner) : [])
      this.objects.push(...[...this.reach.objects].filter((each) => isMethodOf(each, closure)));
  }

  private addLocalWrite(write: Write, root: ts.Identifier): void {
    const captures = ({ interior }: HeapObject): HeapValue =>
      interior.kind === "closure"
        ? interior.captured.find(([name]) => name === root.text)?.[1]
        : undefined;
    const owner = ts.findAncestor(root, ts.isFunctionLike);
    const captured = (owner ? this.reach.closuresOf(owner) : []).map(captures).filter(isHeapObject);
    // Every function that shares the variable would see the change.
    for (const value of captured)
      this.objects.push(
        value,
        ...this.program.heap.objects.filter((each) => captures(each) === value),
      );
    const isOwn =
      (write.isReplaced && unwrap(write.target) === root) || (isShallow(write) && isFresh(root));
    if (captured.length === 0 && !isOwn) this.addAnyObject();
  }

  private globalAt(path: ts.Expression): HeapObject | undefined {
    const node = unwrap(path);
    if (ts.isIdentifier(node)) return objectAt(this.program.heap.global, node.text);
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    return objectAt(this.globalAt(node.expression), node.name.text);
  }

  private addGlobalWrite({ target, isReplaced }: Write): void {
    const node = unwrap(target);
    const place = isReplaced && ts.isPropertyAccessExpression(node) ? node : undefined;
    const holder = this.globalAt(place ? place.expression : node);
    if (place && holder?.builtIn) this.builtIns.push([holder, place.name.text]);
    else if (!holder?.builtIn) this.objects.push(holder);
  }

  /** A call into a package may configure it, or fill its first argument, as `merge` does. */
  private addCall(call: ts.CallExpression, home: SourceModule): void {
    const { bindings } = this;
    const called = topLevelOf(home, calleeRootOf(call));
    const name = called && bindings.packageOf({ module: home, declaration: called });
    if (name === undefined) return;
    this.imports.push(...bindings.importsOf(name));
    const declaration = call.arguments[0] && topLevelOf(home, rootOf(call.arguments[0]));
    const first = declaration && bindings.follow({ module: home, declaration });
    if (first && isHeapObject(bindings.valueOf(first)) && !bindings.isFunction(first))
      this.variables.push(first);
  }
}
