// Comments in generated Rust that lead back to the source, for a profile.
import type { Span } from "../diagnostics/diagnostic.js";
import { explainBoxing } from "../ir/passes/boxing.js";
import type { Node } from "../ir/typed.js";

const MARK = /\/\*@(\d+)\*\//g;

export type Mark =
  | { readonly kind: "function"; readonly name: string }
  | { readonly kind: "code"; readonly span: Span; readonly boxing: readonly string[] };

/** What a place in the Rust belongs to. Built-ins and glue have no span. */
export interface SourcePlace {
  readonly functionName: string;
  readonly span?: Span;
}

export function withoutMarks(code: string): string {
  return code.replace(MARK, "");
}

export class SourceMarks {
  readonly all: Mark[] = [];

  ofFunction(name: string, start?: Span): string {
    return this.add({ kind: "function", name }) + this.ofSpan(start);
  }

  ofNode(node: Node): string {
    const { span } = node;
    return span ? this.add({ kind: "code", span, boxing: explainBoxing(node) }) : "";
  }

  /** For the general form, in which every value is boxed. */
  ofSpan(span: Span | undefined): string {
    return span ? this.add({ kind: "code", span, boxing: [] }) : "";
  }

  /** Finds the marks before a line and column of the module's source, which count from 1. */
  locator(source: string): (line: number, column: number) => SourcePlace | undefined {
    let current: SourcePlace | undefined;
    const lines = source.split("\n").map((text) => {
      // Each item starts at the margin, and only marked ones are the program's.
      if (/^[^\s}]/.test(text)) current = undefined;
      const places: [column: number, place: SourcePlace | undefined][] = [[0, current]];
      for (const { index, 1: number } of text.matchAll(MARK)) {
        const mark = this.all[Number(number)];
        if (mark?.kind === "function") current = { functionName: mark.name };
        else if (current) current = { ...current, span: mark?.span };
        places.push([index, current]);
      }
      return places;
    });
    return (line, column) => {
      const places = lines[line - 1] ?? [];
      const before = places.findLast(([start]) => start <= column);
      return before?.[1];
    };
  }

  private add(mark: Mark): string {
    return `/*@${this.all.push(mark) - 1}*/`;
  }
}
