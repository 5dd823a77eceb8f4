// What cannot be trusted because a top-level statement did not run to its end.
//
// The variables that it declares have no value, and neither has whatever it might have changed.
// Every later statement that can get to one of those is in doubt too.
import type { ts } from "ts-morph";
import {
  asynchronousCode,
  inputOrOutput,
  missingExport,
  unresolvedImport,
  unsupportedBuiltIn,
} from "../../../diagnostics/catalogue/language.js";
import { invalidPattern } from "../../../diagnostics/catalogue/regex.js";
import { cannotKeep, setUpThrew } from "../../../diagnostics/catalogue/set-up.js";
import { at, type Diagnostic, type Span, UdfcError } from "../../../diagnostics/diagnostic.js";
import {
  type Cause,
  contentsOf,
  type HeapObject,
  type HeapValue,
  isCallable,
  newHeapObject,
  ORDINARY,
  reachableFrom,
} from "../../../ir/heap.js";
import type { Program, SourceModule } from "../../setup/program.js";
import type { Declaration } from "../../setup/scopes.js";
import { Bindings, declaredBy } from "./bindings.js";
import { Changes } from "./changes.js";
import { leavesJobs } from "./effects.js";
import { Reach } from "./reach.js";

/** A module that has a bad pattern as a literal does not start at all, so set-up knows no place for it. */
function badLiteral(span: Span | undefined, message: string): Diagnostic | undefined {
  const [, written = "", problem] =
    /^Invalid regular expression: (\/.*\/)\w*: (.*)$/s.exec(message) ?? [];
  const start = span?.end === 0 && problem ? span.source.text.indexOf(written) : -1;
  if (!span || !problem || start < 0) return undefined;
  return at({ ...span, start, end: start + written.length }, invalidPattern(problem));
}

export class Doubts {
  private readonly variables = new Map<Declaration, Cause>();
  private readonly objects = new Map<HeapObject, Cause>();
  private readonly bindings: Bindings;

  /** Throws for a statement that failed by itself, as Node would on loading it. */
  constructor(private readonly program: Program) {
    this.bindings = new Bindings(program);
    const { steps, late } = program.heap;
    const unfinished = new Map(program.heap.unfinished.toReversed());
    if (unfinished.size === 0 && !late) return;
    for (const site of new Set([...steps, ...unfinished.keys()])) {
      const [module, node] = [program.moduleAt(site), program.nodeAt(site)];
      const own = unfinished.get(site);
      const hasDoubts = this.variables.size + this.objects.size > 0;
      const inherited = node && hasDoubts ? this.causeWithin(module, node) : undefined;
      // A package may only be missing what Node would have given it.
      const isOwnFault =
        own?.kind === "error" && !inherited && (module.isUsers || this.variables.size === 0);
      if (isOwnFault && (module.isUsers || unfinished.size === 1))
        throw new UdfcError(this.explain(own));
      const isLate = late && node && module.isUsers && this.leavesJobs(module, node);
      const cause = inherited ?? own ?? (isLate ? { ...late, site } : undefined);
      if (cause && node) this.distrust(module, node, cause);
    }
  }

  ofVariable(module: SourceModule, declaration: Declaration): Cause | undefined {
    return this.variables.get(this.bindings.follow({ module, declaration }).declaration);
  }

  ofObject(object: HeapObject): Cause | undefined {
    return object.interior.kind === "opaque" ? object.interior.cause : this.objects.get(object);
  }

  explain({ kind, name, detail = "", site }: Cause): Diagnostic {
    const span = this.program.spanAt(site);
    if (kind === "error") return badLiteral(span, detail) ?? at(span, setUpThrew(name, detail));
    const diagnostic = {
      outside: () => inputOrOutput(name),
      clock: () =>
        unsupportedBuiltIn(
          name,
          "a build has no clock or randomness; pass the value as an argument",
        ),
      promise: asynchronousCode,
      unresolved: () => unresolvedImport(name),
      missing: () => missingExport(name, detail),
      exotic: () => cannotKeep(name),
    }[kind]();
    return span && span.end > 0 ? at(span, diagnostic) : diagnostic;
  }

  private leavesJobs(module: SourceModule, node: ts.Node): boolean {
    const { code, goesInside } = new Reach(this.program, this.bindings, module, node);
    return goesInside && [...code.keys()].some(leavesJobs);
  }

  private causeWithin(module: SourceModule, node: ts.Node): Cause | undefined {
    const isTroubled =
      module.isUsers || [...this.variables.keys()].some(({ owner }) => owner === module.file);
    if (!isTroubled) return undefined;
    const { variables, objects } = new Reach(this.program, this.bindings, module, node);
    return (
      variables.map(({ declaration }) => this.variables.get(declaration)).find(Boolean) ??
      [...objects].map((object) => this.objects.get(object)).find(Boolean)
    );
  }

  private distrust(module: SourceModule, node: ts.Node, cause: Cause): void {
    const changes = new Changes(this.program, this.bindings, module, node);
    const written = changes.variables.filter((each) => each.module.isUsers === module.isUsers);
    const changed = [...written, ...changes.imports].map(({ declaration }) => declaration);
    for (const declaration of [...declaredBy(module, node), ...changed])
      this.variables.set(declaration, cause);

    const data = (object: HeapObject): HeapValue[] => (object.builtIn ? [] : contentsOf(object));
    const roots = [...written.map((each) => this.bindings.valueOf(each)), ...changes.objects];
    for (const object of reachableFrom(roots, data)) {
      const isChanged = !isCallable(object) || changes.objects.includes(object);
      if (!object.builtIn && isChanged) this.objects.set(object, cause);
    }
    for (const [holder, key] of module.isUsers ? changes.builtIns : []) {
      const value = newHeapObject({ kind: "opaque", cause });
      holder.properties.set(key, { flags: holder.properties.get(key)?.flags ?? ORDINARY, value });
      holder.changed = [...(holder.changed ?? []), key];
    }
  }
}
