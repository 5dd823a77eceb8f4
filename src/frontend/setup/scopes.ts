// Which declaration each identifier of a file means, and what each function takes from around it.
import { ts } from "ts-morph";
import {
  hoistedNames,
  isAmbient,
  isFunctionWithBody,
  isStrict,
  lexicalNames,
} from "../hoisting.js";
import { boundNames, hasModifier, isTarget } from "../syntax.js";

export interface Declaration {
  readonly name: string;
  /** The function, class or file whose code declares it. */
  readonly owner: ts.Node;
  readonly isImport: boolean;
  readonly references: ts.Identifier[];
  /** An inner function assigns to it, so it may change after set-up. */
  changes: boolean;
}

export interface Scopes {
  readonly topLevel: ReadonlyMap<string, Declaration>;
  /** For each function and class. `this` and `arguments` count as variables. */
  readonly captures: ReadonlyMap<ts.Node, ReadonlySet<Declaration>>;
  /** The identifiers that no declaration of the file explains. */
  readonly globals: ReadonlySet<ts.Node>;
}

interface Scope {
  readonly parent: Scope | undefined;
  readonly owner: ts.Node;
  readonly names: Map<string, Declaration>;
}

function isReference(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const { name, propertyName, label } = parent as unknown as Record<string, ts.Node | undefined>;
  return node !== name && node !== propertyName && node !== label;
}

export function hasOnlyTypes(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  return (
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isIndexSignatureDeclaration(node) ||
    (ts.isFunctionLike(node) && !isFunctionWithBody(node)) ||
    (hasModifier(node, ts.SyntaxKind.AbstractKeyword) && !ts.isClassDeclaration(node)) ||
    isAmbient(node)
  );
}

function importedNames(statement: ts.Statement): string[] {
  if (ts.isImportEqualsDeclaration(statement)) return [statement.name.text];
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const named = clause?.namedBindings;
  const others = !named ? [] : ts.isNamespaceImport(named) ? [named] : named.elements;
  return [...(clause?.name ? [clause.name] : []), ...others.map(({ name }) => name)].map(
    ({ text }) => text,
  );
}

class Resolver {
  readonly captures = new Map<ts.Node, Set<Declaration>>();
  readonly globals = new Set<ts.Node>();

  constructor(private readonly isModule: boolean) {}

  open(parent: Scope | undefined, names: readonly string[], owner = parent?.owner): Scope {
    const scope = { parent, owner: owner as ts.Node, names: new Map() };
    for (const name of names) this.declare(scope, name);
    return scope;
  }

  declare({ names, owner }: Scope, name: string, isImport = false): void {
    names.set(name, { name, owner, isImport, references: [], changes: false });
  }

  visit(node: ts.Node, scope: Scope): void {
    if (ts.isIdentifier(node))
      return isReference(node) ? this.refer(node, node.text, scope) : undefined;
    if (node.kind === ts.SyntaxKind.ThisKeyword) return this.refer(node, "this", scope);
    if (node.kind === ts.SyntaxKind.SuperKeyword) return this.refer(node, "this", scope);
    if (hasOnlyTypes(node) || ts.isImportDeclaration(node)) return;
    if (ts.isExportDeclaration(node)) return;
    if (isFunctionWithBody(node)) return this.visitFunction(node, scope);
    if (ts.isClassLike(node)) return this.visitClass(node, scope);
    const names = this.namesOf(node);
    const inner = names.length > 0 ? this.open(scope, names) : scope;
    if (!ts.isSwitchStatement(node))
      return void ts.forEachChild(node, (child) => this.visit(child, inner));
    this.visit(node.expression, scope);
    this.visit(node.caseBlock, inner);
  }

  private namesOf(node: ts.Node): string[] {
    if (ts.isBlock(node)) return lexicalNames(node.statements);
    if (ts.isModuleBlock(node))
      return [...lexicalNames(node.statements), ...hoistedNames(node, true)];
    if (ts.isSwitchStatement(node))
      return lexicalNames(node.caseBlock.clauses.flatMap((clause) => clause.statements));
    if (ts.isCatchClause(node) && node.variableDeclaration)
      return boundNames(node.variableDeclaration.name);
    const isLoop =
      ts.isForStatement(node) || ts.isForInStatement(node) || ts.isForOfStatement(node);
    const list = isLoop ? node.initializer : undefined;
    if (!list || !ts.isVariableDeclarationList(list) || !(list.flags & ts.NodeFlags.BlockScoped))
      return [];
    return list.declarations.flatMap(({ name }) => boundNames(name));
  }

  private visitFunction(node: ts.FunctionLikeDeclaration & { body: ts.Node }, outer: Scope): void {
    if (node.name && ts.isComputedPropertyName(node.name)) this.visit(node.name, outer);
    const names = [
      ...(ts.isFunctionExpression(node) && node.name ? [node.name.text] : []),
      ...(ts.isArrowFunction(node) ? [] : ["this", "arguments"]),
      ...node.parameters.flatMap(({ name }) => boundNames(name)),
    ];
    this.captures.set(node, new Set());
    const scope = this.open(outer, names, node);
    for (const parameter of node.parameters) this.visit(parameter, scope);
    const hoisted = hoistedNames(node.body, isStrict(node, this.isModule));
    this.visit(
      node.body,
      this.open(
        scope,
        hoisted.filter((name) => !names.includes(name)),
      ),
    );
  }

  private visitClass(node: ts.ClassLikeDeclaration, around: Scope): void {
    const outer = this.open(around, node.name ? [node.name.text] : []);
    for (const each of [...(node.heritageClauses ?? []), ...(node.modifiers ?? [])])
      this.visit(each, outer);
    this.captures.set(node, new Set());
    const scope = this.open(outer, ["this"], node);
    for (const member of node.members) {
      const isBlock = ts.isClassStaticBlockDeclaration(member);
      this.visit(member, isBlock ? this.open(scope, hoistedNames(member.body, true)) : scope);
    }
  }

  private refer(node: ts.Node, name: string, from: Scope): void {
    let holder: Scope | undefined = from;
    while (holder && !holder.names.has(name)) holder = holder.parent;
    const declaration = holder?.names.get(name);
    if (!declaration) return void this.globals.add(node);
    if (ts.isIdentifier(node)) declaration.references.push(node);
    if (from.owner === declaration.owner) return;
    declaration.changes ||= isTarget(node);
    for (
      let each: Scope | undefined = from;
      each && each.owner !== declaration.owner;
      each = each.parent
    )
      this.captures.get(each.owner)?.add(declaration);
  }
}

export function resolveScopes(file: ts.SourceFile, isModule: boolean): Scopes {
  const resolver = new Resolver(isModule);
  const external = file.statements.filter(ts.isFunctionDeclaration).filter(isAmbient);
  const names = [
    ...(isModule ? ["this"] : ["this", "exports", "module", "require", "__filename", "__dirname"]),
    ...hoistedNames(file, isStrict(file, isModule)),
    ...lexicalNames(file.statements),
    ...external.flatMap(({ name }) => name?.text ?? []),
  ];
  const scope = resolver.open(undefined, names, file);
  for (const name of file.statements.flatMap(importedNames)) resolver.declare(scope, name, true);
  for (const statement of file.statements) resolver.visit(statement, scope);
  return { topLevel: scope.names, captures: resolver.captures, globals: resolver.globals };
}
