// Database names that the user gives: `@udt` on a type, and `@column` on a field.
import { ts } from "ts-morph";
import { badAnnotation, badName } from "../../diagnostics/catalogue/signatures.js";
import { at, type Diagnostic, type Span, UdfcError } from "../../diagnostics/diagnostic.js";
import { isDatabaseName, LONGEST_NAME } from "../../typemap/names.js";
import { findTags, type Tag, tagPattern } from "./annotations.js";

type Rename = "udt" | "column";

const RENAME = tagPattern("udt|column");

export function checkName(name: string, span: Span, tag: string): void {
  if (isDatabaseName(name)) return;
  throw new UdfcError(at(span, badName(name, LONGEST_NAME, tag)));
}

function tagOf(node: ts.Node, rename: Rename): Tag<Rename> | undefined {
  return findTags<Rename>(node, RENAME).find(({ name }) => name === rename);
}

export function givenName(symbol: ts.Symbol | undefined, rename: Rename): string | undefined {
  const [tag] = (symbol?.declarations ?? []).flatMap((node) => tagOf(node, rename) ?? []);
  if (!tag) return undefined;
  checkName(tag.argument, tag.span, rename);
  return tag.argument;
}

/** `type Span = Interval` makes no new type, so a name on it would be passed over in silence. */
export function misplacedRenames(file: ts.SourceFile, checker: ts.TypeChecker): Diagnostic[] {
  const namesItsType = (node: ts.TypeAliasDeclaration): boolean =>
    checker.getTypeAtLocation(node).aliasSymbol?.declarations?.includes(node) ?? false;
  return file.statements.flatMap((statement) => {
    const tag = tagOf(statement, "udt");
    if (!tag || ts.isInterfaceDeclaration(statement)) return [];
    if (ts.isTypeAliasDeclaration(statement) && namesItsType(statement)) return [];
    const problem = "`@udt` must be on an interface, or on an alias that makes a new object type";
    const advice = "to name a type of someone else's, write `interface Mine extends Theirs {}`";
    return [at(tag.span, badAnnotation(problem, advice))];
  });
}
