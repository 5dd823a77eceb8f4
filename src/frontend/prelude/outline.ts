// What a file of the prelude declares, imports and exports.
import { ts } from "ts-morph";
import { isAmbient } from "../hoisting.js";
import { hasModifier } from "../syntax.js";

/** A name that another module exports, or with `*` its whole namespace. */
export interface Link {
  readonly specifier: string;
  readonly name: string;
}

export interface Outline {
  readonly declarations: Map<string, ts.Node>;
  readonly imports: Map<string, Link>;
  /** Each export is a local name, or comes from another module. */
  readonly exports: Map<string, string | Link>;
  readonly starExports: string[];
}

function addImport({ imports }: Outline, node: ts.ImportDeclaration): void {
  const specifier = (node.moduleSpecifier as ts.StringLiteral).text;
  const bindings = node.importClause?.namedBindings;
  if (!bindings) return;
  if (ts.isNamespaceImport(bindings))
    return void imports.set(bindings.name.text, { specifier, name: "*" });
  for (const { name, propertyName } of bindings.elements)
    imports.set(name.text, { specifier, name: (propertyName ?? name).text });
}

function addExport({ exports, starExports }: Outline, node: ts.ExportDeclaration): void {
  const specifier = (node.moduleSpecifier as ts.StringLiteral | undefined)?.text ?? "";
  const clause = node.exportClause;
  if (!clause) return void starExports.push(specifier);
  if (ts.isNamespaceExport(clause))
    return void exports.set(clause.name.text, { specifier, name: "*" });
  for (const { name, propertyName } of clause.elements) {
    const original = (propertyName ?? name).text;
    exports.set(name.text, specifier ? { specifier, name: original } : original);
  }
}

function declarationsOf(node: ts.Statement): readonly ts.NamedDeclaration[] {
  if (ts.isVariableStatement(node)) return isAmbient(node) ? [] : node.declarationList.declarations;
  const isNamed =
    ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isEnumDeclaration(node);
  return isNamed ? [node] : [];
}

export function outlineOf(file: ts.SourceFile): Outline {
  const outline: Outline = {
    declarations: new Map(),
    imports: new Map(),
    exports: new Map(),
    starExports: [],
  };
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) addImport(outline, statement);
    if (ts.isExportDeclaration(statement)) addExport(outline, statement);
    for (const declaration of declarationsOf(statement)) {
      const name = declaration.name?.getText() ?? "";
      outline.declarations.set(name, declaration);
      if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) outline.exports.set(name, name);
    }
  }
  return outline;
}
