// Recognising udfc's own types and JavaScript's, by where they are declared and not by name alone.
import { ts } from "ts-morph";

/** A `Mark` of `types/index.d.ts`, and the type that carries it. */
export interface Marked {
  readonly name: string;
  readonly detail: ts.Type | undefined;
}

export class KnownTypes {
  readonly checker: ts.TypeChecker;

  constructor(
    private readonly program: ts.Program,
    private readonly publicTypesPath: string,
  ) {
    this.checker = program.getTypeChecker();
  }

  /** The name of an interface of `"udfc"`. */
  publicName(type: ts.Type): string | undefined {
    const symbol = type.getSymbol();
    const file = symbol?.declarations?.[0]?.getSourceFile();
    return file?.fileName === this.publicTypesPath ? symbol?.name : undefined;
  }

  /** The name of a type that JavaScript has built in, such as `Map`. */
  builtInName(type: ts.Type): string | undefined {
    const symbol = type.getSymbol();
    const isNamed = symbol && symbol.flags & ts.SymbolFlags.Interface;
    return isNamed && this.isBuiltIn(symbol) ? symbol.name : undefined;
  }

  isBuiltIn(symbol: ts.Symbol): boolean {
    const files = symbol.declarations?.map((declaration) => declaration.getSourceFile()) ?? [];
    return files.some((file) => this.program.isSourceFileDefaultLibrary(file));
  }

  argumentsOf(type: ts.Type): readonly ts.Type[] {
    return this.checker.getTypeArguments(type as ts.TypeReference);
  }

  /** The `T` of `Table<T>` or `Column<T>`, if the type is one. */
  unwrap(type: ts.Type, wrapper: "Table" | "Column"): ts.Type | undefined {
    return this.publicName(type) === wrapper ? this.argumentsOf(type)[0] : undefined;
  }

  marksOf(type: ts.Type): Marked[] {
    const parts = type.isIntersection() ? type.types : [];
    return parts
      .filter((part) => this.publicName(part) === "Mark")
      .map((part) => this.argumentsOf(part))
      .map(([name, detail]) => ({ name: (name as ts.StringLiteralType).value, detail }));
  }

  /** The type without its marks, or without a brand of the user's own on a primitive. */
  unmarked(type: ts.Type): ts.Type {
    if (!type.isIntersection()) return type;
    const parts = type.types.filter((part) => this.publicName(part) !== "Mark");
    const primitive = parts.find((part) => !(part.flags & ts.TypeFlags.Object));
    return primitive ?? (parts.length === 1 ? parts[0] : undefined) ?? type;
  }

  /** The properties that hold data: all but those with a symbol for a key. */
  propertiesOf(type: ts.Type): ts.Symbol[] {
    return type.getProperties().filter(({ escapedName }) => !`${escapedName}`.startsWith("__@"));
  }

  isFunction(type: ts.Type): boolean {
    return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  }

  isClassInstance(type: ts.Type): boolean {
    return ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  }

  /** The elements of a tuple, unless one is optional or a rest. */
  fixedElements(type: ts.Type): readonly ts.Type[] | undefined {
    const { elementFlags } = (type as ts.TupleTypeReference).target;
    const isFixed = elementFlags.every((flags) => flags & ts.ElementFlags.Required);
    return isFixed ? this.argumentsOf(type).slice(0, elementFlags.length) : undefined;
  }

  show(type: ts.Type): string {
    return this.checker.typeToString(type);
  }
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isNullish(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;
}
