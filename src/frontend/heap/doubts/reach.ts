// What a top-level statement can get to: the variables that it names, the code that it may run, and
// the variables and objects of that code in turn.
import { ts } from "ts-morph";
import {
  ACCESSOR,
  contentsOf,
  type HeapObject,
  type HeapValue,
  isCallable,
  isHeapObject,
} from "../../../ir/heap.js";
import type { Program, SourceModule } from "../../setup/program.js";
import { containsNode } from "../../syntax.js";
import { type Binding, type Bindings, nodeOf } from "./bindings.js";
import { isInside, nodesOf, runsFunctions } from "./effects.js";

/** A class's methods are closures of their own. */
function partsRunBy(node: ts.Node): readonly ts.Node[] {
  if (!ts.isClassLike(node)) return [node];
  return node.members.filter((each) => !ts.isMethodDeclaration(each) && !ts.isAccessor(each));
}

export class Reach {
  readonly variables: Binding[] = [];
  readonly code = new Map<ts.Node, SourceModule>();
  /** For a statement of the user's. They are found in the heap as set-up left it. */
  readonly objects = new Set<HeapObject>();

  /** A method is followed once some code spells its name. */
  private readonly names = new Set(["prototype"]);
  private readonly waiting = new Map<string, HeapValue[]>();

  constructor(
    private readonly program: Program,
    private readonly bindings: Bindings,
    private readonly module: SourceModule,
    node: ts.Node,
    /** Whether it may call the functions that it can get to. */
    readonly goesInside = runsFunctions(node),
  ) {
    this.code.set(node, module);
    const unread = this.code.entries();
    const unopened = this.objects.values();
    // Each grows while the other is read, and an iterator that has ended would stay so.
    for (let read = 0, opened = 0; read < this.code.size || opened < this.objects.size;) {
      for (; read < this.code.size; read++) {
        const [each, home] = unread.next().value as [ts.Node, SourceModule];
        this.read(each, home, goesInside || each !== node);
      }
      for (; opened < this.objects.size; opened++) this.open(unopened.next().value as HeapObject);
    }
  }

  /** The closures that it can get to, of one function. */
  closuresOf(node: ts.Node): HeapObject[] {
    return [...this.objects].filter(
      ({ interior }) => interior.kind === "closure" && this.program.nodeAt(interior.site) === node,
    );
  }

  private read(node: ts.Node, home: SourceModule, goesInside: boolean): void {
    const { module, bindings } = this;
    const isMention = (use: ts.Node): boolean =>
      isInside(use, node) && (goesInside || !ts.findAncestor(use, ts.isFunctionLike));
    for (const declaration of home.scopes.topLevel.values()) {
      if (!declaration.references.some(isMention)) continue;
      const binding = bindings.follow({ module: home, declaration });
      this.variables.push(binding);
      if (binding.module.isUsers !== module.isUsers) continue;
      if (module.isUsers) this.add(bindings.valueOf(binding));
      const declared = goesInside && nodeOf(binding);
      if (declared && containsNode(declared, ts.isFunctionLike))
        this.code.set(declared, binding.module);
    }
    for (const each of module.isUsers ? nodesOf(node) : []) {
      if (ts.isPropertyAccessExpression(each)) this.spell(each.name.text);
      else if (ts.isStringLiteralLike(each)) this.spell(each.text);
    }
  }

  private spell(name: string): void {
    this.names.add(name);
    for (const value of this.waiting.get(name) ?? []) this.add(value);
    this.waiting.delete(name);
  }

  private add(value: HeapValue): void {
    if (isHeapObject(value) && (!value.builtIn || isCallable(value))) this.objects.add(value);
  }

  private open(object: HeapObject): void {
    const { interior, properties, prototype, builtIn } = object;
    if (builtIn) return;
    if (interior.kind === "closure") {
      const [node, home] = [
        this.program.nodeAt(interior.site),
        this.program.moduleAt(interior.site),
      ];
      if (!home.isUsers) return;
      const isRun = node && (this.goesInside || ts.isAccessor(node));
      for (const part of isRun ? partsRunBy(node) : []) this.code.set(part, home);
      for (const [, value] of isRun ? interior.captured : []) this.add(value);
    }
    const bound = interior.kind === "bound" ? [interior.target, interior.receiver] : [];
    const elements = contentsOf({ ...object, properties: new Map() });
    for (const value of [prototype, ...bound].concat(elements)) this.add(value);
    for (const [key, { flags, value, getter, setter }] of properties) {
      const isMethod = flags & ACCESSOR || (isHeapObject(value) && isCallable(value));
      const parts = [value, getter, setter];
      if (isMethod && !this.names.has(key))
        this.waiting.set(key, [...(this.waiting.get(key) ?? []), ...parts]);
      else for (const part of parts) this.add(part);
    }
  }
}
