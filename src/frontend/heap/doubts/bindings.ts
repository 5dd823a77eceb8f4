// The top-level variables of a program, across its imports.
import { ts } from "ts-morph";
import { packageNameOf } from "../../../diagnostics/diagnostic.js";
import { type HeapValue, isCallable, isHeapObject } from "../../../ir/heap.js";
import { declaredNames, hoistedNames } from "../../hoisting.js";
import type { Import } from "../../setup/instrument.js";
import type { Program, SourceModule } from "../../setup/program.js";
import type { Declaration } from "../../setup/scopes.js";
import { boundNames } from "../../syntax.js";

export interface Binding {
  readonly module: SourceModule;
  readonly declaration: Declaration;
}

/** Imports that go round in a circle end here. */
const LONGEST_CHAIN = 32;

export function declaredBy(module: SourceModule, node: ts.Node): Declaration[] {
  let names: string[] = [];
  if (ts.isVariableDeclaration(node)) names = boundNames(node.name);
  else if (ts.isStatement(node)) names = [...declaredNames(node), ...hoistedNames(node, true)];
  return names.flatMap((name) => module.scopes.topLevel.get(name) ?? []);
}

export function nodeOf({ module, declaration }: Binding): ts.Node | undefined {
  const parts = module.file.statements.flatMap((each): readonly ts.Node[] =>
    ts.isVariableStatement(each) ? each.declarationList.declarations : [each],
  );
  return parts.find((each) => declaredBy(module, each).includes(declaration));
}

/** The top-level variable that a name stands for. Inside a class, the class's name is one of its own. */
export function topLevelOf({ scopes }: SourceModule, node: ts.Node): Declaration | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const declaration = scopes.topLevel.get(node.text);
  const isOwnClass = (each: ts.Node): boolean =>
    ts.isClassDeclaration(each) && each.name?.text === node.text && ts.isSourceFile(each.parent);
  const isMeant = declaration?.references.includes(node) || ts.findAncestor(node, isOwnClass);
  return isMeant ? declaration : undefined;
}

export class Bindings {
  constructor(private readonly program: Program) {}

  /** The variable of another module that an import stands for. */
  follow(binding: Binding, depth = 0): Binding {
    const imported = this.importOf(binding);
    return (imported && this.exported(binding.module, imported, depth)) ?? binding;
  }

  valueOf({ module, declaration }: Binding): HeapValue {
    const variables = this.program.heap.variables[module.index];
    return variables?.find(([name]) => name === declaration.name)?.[1];
  }

  isFunction(binding: Binding): boolean {
    const value = this.valueOf(binding);
    return isHeapObject(value) && isCallable(value);
  }

  /** The package that it is imported from. */
  packageOf(binding: Binding): string | undefined {
    const imported = this.importOf(binding);
    const link = imported && binding.module.links[imported.specifier];
    return typeof link === "number" ? packageNameOf(this.program.moduleAt(link).path) : undefined;
  }

  /** All that the user's modules import from a package. */
  importsOf(name: string): Binding[] {
    return this.program.modules
      .filter(({ isUsers }) => isUsers)
      .flatMap((module) =>
        Array.from(module.scopes.topLevel.values(), (declaration) => ({ module, declaration })),
      )
      .filter((binding) => this.packageOf(binding) === name)
      .map((binding) => this.follow(binding));
  }

  private importOf({ module, declaration }: Binding): Import | undefined {
    return declaration.isImport ? module.imports.get(declaration.name) : undefined;
  }

  private exported(
    from: SourceModule,
    { specifier, name }: Import,
    depth: number,
  ): Binding | undefined {
    const link = from.links[specifier];
    if (typeof link !== "number" || depth > LONGEST_CHAIN) return undefined;
    const module = this.program.moduleAt(link);
    const source = module.exports.get(name);
    if (typeof source !== "string") return source && this.exported(module, source, depth + 1);
    const declaration = module.scopes.topLevel.get(source);
    return declaration && this.follow({ module, declaration }, depth + 1);
  }
}
