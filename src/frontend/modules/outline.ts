// What a module declares, imports and exports, read from its syntax alone.
import { ts } from "ts-morph";
import { boundNames, hasModifier } from "../lower/names.js";

/** A name that another module exports, or with `*` its whole namespace. */
export interface Link {
  readonly specifier: ts.StringLiteral;
  readonly name: string;
}

export interface Outline {
  readonly declarations: Map<string, ts.Node>;
  readonly imports: Map<string, Link>;
  /** Each export is a local name, or comes from another module. */
  readonly exports: Map<string, string | Link>;
  readonly starExports: ts.StringLiteral[];
  /** The modules that Node loads before this one, in order. */
  readonly dependencies: ts.StringLiteral[];
  /** Variable declarations, and the statements that declare nothing. */
  readonly code: ts.Node[];
}

function addImport(
  outline: Outline,
  { importClause: clause, moduleSpecifier }: ts.ImportDeclaration,
): void {
  if (clause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return;
  const specifier = moduleSpecifier as ts.StringLiteral;
  outline.dependencies.push(specifier);
  if (clause?.name) outline.imports.set(clause.name.text, { specifier, name: "default" });
  const bindings = clause?.namedBindings;
  if (bindings && ts.isNamespaceImport(bindings))
    outline.imports.set(bindings.name.text, { specifier, name: "*" });
  for (const { name, propertyName } of bindings && ts.isNamedImports(bindings)
    ? bindings.elements
    : []) {
    outline.imports.set(name.text, { specifier, name: (propertyName ?? name).text });
  }
}

function addExport(
  outline: Outline,
  { exportClause: clause, moduleSpecifier, isTypeOnly }: ts.ExportDeclaration,
): void {
  if (isTypeOnly) return;
  const specifier = moduleSpecifier as ts.StringLiteral | undefined;
  if (specifier) outline.dependencies.push(specifier);
  if (specifier && !clause) outline.starExports.push(specifier);
  if (specifier && clause && ts.isNamespaceExport(clause))
    outline.exports.set(clause.name.text, { specifier, name: "*" });
  for (const { name, propertyName } of clause && ts.isNamedExports(clause) ? clause.elements : []) {
    const original = (propertyName ?? name).text;
    outline.exports.set(name.text, specifier ? { specifier, name: original } : original);
  }
}

function addDeclaration(
  outline: Outline,
  statement: ts.Statement,
  name: string,
  node: ts.Node,
): void {
  outline.declarations.set(name, node);
  const isDefault =
    ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
  if (isDefault || hasModifier(statement, ts.SyntaxKind.ExportKeyword))
    outline.exports.set(isDefault ? "default" : name, name);
}

/** As `declare const atob: any` does. A declared function may have a body in Rust. */
function describesGlobal(statement: ts.Statement): boolean {
  const isValue = ts.isVariableStatement(statement) || ts.isClassDeclaration(statement);
  const isDeclared = hasModifier(statement, ts.SyntaxKind.DeclareKeyword);
  return isValue && isDeclared && !hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}

function addStatement(outline: Outline, statement: ts.Statement): void {
  if (ts.isImportDeclaration(statement)) return addImport(outline, statement);
  if (ts.isExportDeclaration(statement)) return addExport(outline, statement);
  if (ts.isExportAssignment(statement))
    return addDeclaration(outline, statement, "default", statement);
  if (ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement)) return;
  if (describesGlobal(statement)) return;
  if (ts.isVariableStatement(statement)) {
    for (const declaration of statement.declarationList.declarations) {
      outline.code.push(declaration);
      for (const name of boundNames(declaration.name))
        addDeclaration(outline, statement, name, declaration);
    }
    return;
  }
  const isNamed =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement);
  if (!isNamed) return void outline.code.push(statement);
  const name = statement.name?.text ?? "default";
  // A namespace of types may share its name with a value.
  if (!ts.isModuleDeclaration(statement) || !outline.declarations.has(name))
    addDeclaration(outline, statement, name, statement);
}

export function outlineOf(file: ts.SourceFile): Outline {
  const outline: Outline = {
    declarations: new Map(),
    imports: new Map(),
    exports: new Map(),
    starExports: [],
    dependencies: [],
    code: [],
  };
  for (const statement of file.statements) addStatement(outline, statement);
  return outline;
}
