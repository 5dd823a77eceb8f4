// What functions and aggregates have in common while their signatures are read.
import type { ts } from "ts-morph";
import { badDeclaration, nameCollision } from "../../diagnostics/catalogue/signatures.js";
import { at, type Diagnostic, type Span, UdfcError } from "../../diagnostics/diagnostic.js";
import type { BoundaryType, Field, RecordType } from "../../typemap/boundary.js";
import { snakeCase } from "../../typemap/names.js";
import type { KnownTypes } from "./known-types.js";
import { type Place, scalar, TypeReader } from "./types.js";

export interface Names {
  readonly name: string;
  readonly databaseName: string;
  readonly span: Span;
}

export interface Parameter extends Place {
  readonly type: ts.Type;
}

/** One annotated declaration. It gathers problems, so that all are reported in one run. */
export class Declaration {
  readonly problems: Diagnostic[] = [];
  readonly records = new Map<RecordType, Span>();

  constructor(
    readonly known: KnownTypes,
    readonly node: ts.FunctionDeclaration | ts.VariableDeclaration,
    readonly names: Names,
  ) {}

  report(problem: string, advice: string, span = this.names.span): void {
    this.problems.push(at(span, badDeclaration(problem, advice)));
  }

  /** A type with no mapping is reported, and text stands in for it so that reading can go on. */
  readType(type: ts.Type, place: Place): BoundaryType {
    const name = `${this.names.databaseName}_${place.name}`;
    try {
      return new TypeReader(this.known, this.records).read(type, { ...place, name });
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      this.problems.push(...cause.diagnostics);
      return scalar("text");
    }
  }

  readParameters(parameters: readonly Parameter[]): Field[] {
    const taken = new Set<string>();
    return parameters.map(({ name, type, span, node }) => {
      const databaseName = snakeCase(name);
      if (taken.has(databaseName)) {
        this.problems.push(at(span, nameCollision("parameters", databaseName, "rename one")));
      }
      taken.add(databaseName);
      return { name, databaseName, type: this.readType(type, { name: databaseName, span, node }) };
    });
  }
}
