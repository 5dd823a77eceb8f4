import type { ts } from "ts-morph";

interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Orders the splices at one position: what ends there, innermost first, and then what starts. */
  readonly rank: number;
}

/** Changes to a text. Those around a node must be made before those inside it. */
export class Splices {
  private readonly splices: Splice[] = [];

  constructor(private readonly file: ts.SourceFile) {}

  insert(position: number, text: string): void {
    this.splices.push({ start: position, end: position, text, rank: this.splices.length + 1 });
  }

  replace(node: ts.Node, text: string, end = node.end): void {
    this.splices.push({ start: node.getStart(this.file), end, text, rank: Infinity });
  }

  wrap(node: ts.Node, before: string, after: string): void {
    this.insert(node.getStart(this.file), before);
    this.splices.push({ start: node.end, end: node.end, text: after, rank: -this.splices.length });
  }

  apply(): string {
    const { text } = this.file;
    const parts: string[] = [];
    let position = 0;
    this.splices.sort((left, right) => left.start - right.start || left.rank - right.rank || 0);
    for (const splice of this.splices) {
      parts.push(text.slice(position, splice.start), splice.text);
      position = Math.max(position, splice.end);
    }
    // Minified code has no space in `return(a)=>a`, and a splice may start with a name.
    return [...parts, text.slice(position)].join(" ");
  }
}
