// Rewrites a module as the body of a function for the sandbox. `sandbox/guest/loader.ts` is `$udfc`.
import { ts } from "ts-morph";
import type { Site } from "../../ir/heap.js";
import { declaredNames, directivesOf, isAmbient, isFunctionWithBody } from "../hoisting.js";
import {
  hasModifier,
  isAccess,
  isAssignment,
  isEnvironment,
  probedCallee,
  unwrap,
} from "../syntax.js";
import { Closures, DEFAULT_EXPORT, probesOf, quoted, readerOf } from "./closures.js";
import { type Declaration, hasOnlyTypes, type Scopes } from "./scopes.js";
import { Splices } from "./splices.js";

export interface ParsedModule {
  readonly index: number;
  readonly file: ts.SourceFile;
  readonly scopes: Scopes;
  readonly isModule: boolean;
  readonly isUsers: boolean;
  /** Node would run it as it is, so its default import of CommonJS is all of `exports`. */
  readonly followsNode: boolean;
}

export interface Import {
  readonly specifier: string;
  readonly name: string;
}

export interface Instrumented {
  readonly code: string;
  /** Each specifier, and whether it is one of `require`. */
  readonly specifiers: ReadonlyMap<string, boolean>;
  readonly imports: ReadonlyMap<string, Import>;
  /** The variable behind each export. */
  readonly exports: ReadonlyMap<string, string | Import>;
  /** Functions, classes and top-level statements. */
  readonly nodes: ReadonlyMap<Site, ts.Node>;
}

/** In the user's own code, a use of one of these makes a statement depend on the world outside. */
const OUTSIDE = new Set([
  "process",
  "require",
  "fetch",
  "performance",
  "crypto",
  "navigator",
  "setTimeout",
  "setInterval",
  "setImmediate",
  "queueMicrotask",
]);

const TRANSPILE = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Legacy,
  alwaysStrict: false,
  preserveConstEnums: true,
};

function isCalled(node: ts.Node): boolean {
  return ts.isCallOrNewExpression(node.parent) && node.parent.expression === node;
}

function startsConstructor(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isNewExpression(parent)) return parent.expression === node;
  return isAccess(parent) && parent.expression === node && startsConstructor(parent);
}

/** What cannot fail needs no guard, and a function would lose its name in one. */
function isInert(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isLiteralExpression(node) || ts.isFunctionLike(node) || ts.isClassExpression(node);
}

function onlyCalls(node: ts.Statement): boolean {
  if (ts.isForOfStatement(node)) return onlyCalls(node.statement);
  if (ts.isBlock(node)) return node.statements.every(onlyCalls);
  return ts.isExpressionStatement(node) && ts.isCallExpression(unwrap(node.expression));
}

class Instrumenter {
  readonly specifiers = new Map<string, boolean>();
  readonly imports = new Map<string, Import>();
  readonly exports = new Map<string, string | Import>();
  readonly splices: Splices;
  readonly closures: Closures;
  /** What must be ready before another module runs, which may import this one. */
  readonly linking: string[] = [];

  constructor(private readonly module: ParsedModule) {
    this.splices = new Splices(module.file);
    this.closures = new Closures(module.index, module.scopes, this.splices);
  }

  statement(node: ts.Statement): void {
    if (ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node))
      return this.import(node);
    if (ts.isExportDeclaration(node)) return this.exportList(node);
    if (ts.isFunctionDeclaration(node) && isAmbient(node)) return this.external(node);
    if (hasOnlyTypes(node) || (ts.isForOfStatement(node) && node.awaitModifier))
      return this.splices.replace(node, hasOnlyTypes(node) ? ";" : this.unfinishable(node));
    if (ts.isExportAssignment(node)) {
      this.splices.replace(node, `const ${DEFAULT_EXPORT} = `, node.expression.getStart());
      this.exports.set("default", DEFAULT_EXPORT);
      this.guard(node, node.expression);
    } else {
      this.exportDeclared(node);
      this.protect(node);
    }
    this.visit(node);
  }

  rewriteImports(): void {
    for (const { name, isImport, references } of this.module.scopes.topLevel.values()) {
      for (const node of isImport ? references : []) {
        const read = startsConstructor(node) ? `(${name}())` : `${name}()`;
        this.splices.replace(
          node,
          ts.isShorthandPropertyAssignment(node.parent) ? `${name}: ${read}` : read,
        );
      }
    }
  }

  private unfinishable(node: ts.Statement): string {
    return `;$udfc.guard(${this.closures.register(node)}, () => $udfc.wait({ then() {} }));`;
  }

  /** A function whose body is in Rust. */
  private external(node: ts.FunctionDeclaration): void {
    const name = node.name?.text ?? DEFAULT_EXPORT;
    if (hasModifier(node, ts.SyntaxKind.ExportKeyword)) this.exports.set(name, name);
    this.splices.replace(node, `function ${name}() { $udfc.outside(${quoted(name)}); }`);
    this.linking.push(`$udfc.closure(${this.closures.register(node)}, () => [], void 0, ${name});`);
  }

  /** A statement that cannot finish must leave the others to run. */
  private protect(node: ts.Statement): void {
    const site = (): string => this.closures.register(node);
    const assigned = ts.isExpressionStatement(node) ? node.expression : undefined;
    if (ts.isVariableStatement(node)) {
      for (const each of node.declarationList.declarations)
        if (each.initializer) this.guard(each, each.initializer);
    } else if (ts.isClassDeclaration(node)) {
      const name = node.name?.text ?? DEFAULT_EXPORT;
      this.splices.wrap(
        node,
        `let ${name} = $udfc.guard(${site()}, () => { `,
        ` return ${name}; });`,
      );
    } else if (ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) {
      this.splices.insert(node.getStart(), `;$udfc.step(${site()});`);
    } else if (!ts.isFunctionDeclaration(node) && !ts.isEmptyStatement(node)) {
      const before = `try { $udfc.step(${site()}, ${onlyCalls(node)}); `;
      this.splices.wrap(node, before, "\n} catch ($udfcError) { $udfc.abandon($udfcError); }");
      const isExport = assigned && isAssignment(assigned) && isAccess(assigned.left);
      if (isExport && !this.module.isUsers) this.guard(assigned.right, assigned.right);
    }
  }

  private guard(owner: ts.Node, value: ts.Expression): void {
    if (!isInert(value))
      this.splices.wrap(value, `$udfc.guard(${this.closures.register(owner)}, () => (`, "))");
  }

  private exportDeclared(node: ts.Statement): void {
    if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) return;
    const isDefault = hasModifier(node, ts.SyntaxKind.DefaultKeyword);
    const names = declaredNames(node);
    if (isDefault) this.exports.set("default", names[0] ?? DEFAULT_EXPORT);
    else for (const name of names) this.exports.set(name, name);
    for (const modifier of ts.getModifiers(node as ts.HasModifiers) ?? []) {
      if (/^(export|default)$/.test(modifier.getText())) this.splices.replace(modifier, "");
    }
    if (!isDefault || names.length > 0) return;
    const keyword = node
      .getChildren()
      .findLast((each) => /^(function|class|\*)$/.test(each.getText()));
    if (keyword) this.splices.insert(keyword.end, ` ${DEFAULT_EXPORT}`);
  }

  private isUsed({ name, references }: Declaration): boolean {
    const lists = this.module.file.statements.filter(ts.isExportDeclaration);
    const exported = ({ exportClause: clause, moduleSpecifier }: ts.ExportDeclaration): boolean =>
      !moduleSpecifier &&
      !!clause &&
      ts.isNamedExports(clause) &&
      clause.elements.some((each) => (each.propertyName ?? each.name).text === name);
    return references.length > 0 || lists.some(exported);
  }

  private bind(local: string, imported: Import, declaration: Declaration): void {
    const { references } = declaration;
    const unwraps = !this.module.followsNode
      ? "always"
      : references.some(isCalled)
        ? "to call"
        : undefined;
    const values = [imported.specifier, imported.name, unwraps].map(quoted).join(", ");
    this.imports.set(local, imported);
    this.linking.push(`const ${local} = $udfc.binding(${values});`);
  }

  private import(node: ts.ImportDeclaration | ts.ImportEqualsDeclaration): void {
    this.splices.replace(node, ";");
    const source = ts.isImportDeclaration(node) ? node.moduleSpecifier : node.moduleReference;
    const text = ts.isExternalModuleReference(source) ? source.expression : source;
    if (!ts.isStringLiteral(text)) return;
    const specifier = text.text;
    const clause = ts.isImportDeclaration(node) ? node.importClause : node;
    const named = clause && "namedBindings" in clause ? clause.namedBindings : undefined;
    const bindings = [
      ...(clause?.name ? [[clause.name.text, "default"]] : []),
      ...(named && ts.isNamespaceImport(named) ? [[named.name.text, "*"]] : []),
      ...(named && ts.isNamedImports(named) ? named.elements : []).map((each) => [
        each.name.text,
        (each.propertyName ?? each.name).text,
      ]),
    ] as [string, string][];
    // TypeScript drops an import that only types use.
    let isNeeded = !clause || !isTypeScript(this.module.file);
    for (const [local, name] of bindings) {
      const declaration = this.module.scopes.topLevel.get(local) as Declaration;
      this.bind(local, { specifier, name }, declaration);
      isNeeded ||= this.isUsed(declaration);
    }
    if (isNeeded && !(clause && ts.isTypeOnlyImportDeclaration(clause)))
      this.specifiers.set(specifier, false);
  }

  private exportList(node: ts.ExportDeclaration): void {
    this.splices.replace(node, ";");
    if (node.isTypeOnly) return;
    const specifier = (node.moduleSpecifier as ts.StringLiteral | undefined)?.text;
    const { exportClause: clause } = node;
    if (specifier !== undefined) this.specifiers.set(specifier, false);
    if (!clause) return void this.linking.push(`$udfc.star(${quoted(specifier)});`);
    const pairs = ts.isNamespaceExport(clause)
      ? [[clause.name.text, "*"] as const]
      : clause.elements.map(
          (each) => [each.name.text, (each.propertyName ?? each.name).text] as const,
        );
    for (const [exported, name] of pairs) {
      if (specifier !== undefined) this.exports.set(exported, { specifier, name });
      else if (this.module.scopes.topLevel.has(name)) this.exports.set(exported, name);
    }
  }

  private visit(node: ts.Node): void {
    if (hasOnlyTypes(node)) return;
    this.closures.visit(node);
    const { splices, module } = this;
    if (ts.isThrowStatement(node))
      splices.wrap(node.expression, ` $udfc.thrown(${quoted(this.closures.siteOf(node))}, (`, "))");
    if (ts.isAwaitExpression(node) && !ts.findAncestor(node, isFunctionWithBody)) {
      splices.wrap(node, "$udfc.wait(", ")");
      splices.replace(node, "", node.expression.getStart());
    }
    if (ts.isMetaProperty(node) && node.name.text === "meta")
      return splices.replace(node, `$udfc.opaque("import.meta")`);
    if (node.kind === ts.SyntaxKind.ImportKeyword)
      splices.replace(node, `$udfc.opaque("import()")`);
    if (ts.isCallExpression(node)) this.require(node);
    const probed = module.isUsers ? undefined : probedCallee(node);
    if (probed) splices.insert(node.getStart(), `;$udfc.probe(${probed.text});`);
    if (!module.isUsers && isEnvironment(node) && module.scopes.globals.has(node.expression))
      return splices.replace(node, "$udfc.env");
    const isOutside =
      ts.isIdentifier(node) && OUTSIDE.has(node.text) && module.scopes.globals.has(node);
    const isRead =
      !ts.isTypeOfExpression(node.parent) && !ts.isShorthandPropertyAssignment(node.parent);
    if (isOutside && isRead && module.isUsers)
      splices.replace(node, `$udfc.outside(${quoted(node.text)})`);
    ts.forEachChild(node, (child) => this.visit(child));
  }

  private require({ expression, arguments: [first] }: ts.CallExpression): void {
    if (this.module.isModule || !ts.isIdentifier(expression) || expression.text !== "require")
      return;
    if (!first || !ts.isStringLiteralLike(first)) return;
    // A bundle's own `require` may be Node's, handed down.
    this.specifiers.set(first.text, true);
    const isNodes = this.module.scopes.topLevel.get("require")?.references.includes(expression);
    const isTried = ts.findAncestor(expression, (each) => ts.isTryStatement(each.parent ?? each));
    if (isNodes && isTried) this.splices.replace(expression, "$udfc.optional");
  }
}

function isTypeScript({ fileName }: ts.SourceFile): boolean {
  return /\.[cm]?tsx?$/.test(fileName);
}

export function instrument(module: ParsedModule): Instrumented {
  const { file, scopes, isModule } = module;
  const instrumenter = new Instrumenter(module);
  const { specifiers, imports, exports, splices, closures, linking } = instrumenter;
  const directives = directivesOf(file.statements);
  for (const statement of file.statements.slice(directives.length))
    instrumenter.statement(statement);
  instrumenter.rewriteImports();
  for (const [name, source] of exports) {
    const declaration = typeof source === "string" ? scopes.topLevel.get(source) : undefined;
    const getter =
      typeof source === "string"
        ? declaration
          ? readerOf(declaration)
          : `() => ${source}`
        : `$udfc.binding(${quoted(source.specifier)}, ${quoted(source.name)}, "always")`;
    linking.push(`$udfc.export(${quoted(name)}, ${getter});`);
  }
  const variables = [...scopes.topLevel.values()].filter(({ isImport }) => !isImport);
  const prologue = [
    isModule ? `"use strict";` : directives.map((each) => `${each.getText()};`).join(""),
    ...linking,
    closures.hoisted(file.statements),
    `$udfc.variables(${probesOf(variables)});`,
    ...(isModule ? [...specifiers.keys()].map((each) => `$udfc.load(${quoted(each)});`) : []),
  ];
  const text = `${prologue.join("")}\n${splices.apply().replace(/^#!.*/, "")}`;
  const code = isTypeScript(file)
    ? ts.transpile(text, TRANSPILE, file.fileName.replace(/\.[cm]ts$/, ".ts"))
    : text;
  return { code, specifiers, imports, exports, nodes: closures.nodes };
}
