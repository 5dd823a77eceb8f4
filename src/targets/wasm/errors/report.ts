// Making a failed call tell the server's client why.
//
// A server passes on no text of a module's, but it does print the names of the functions that were
// running. So a call fails within a function that is named after its error:
//
//     RangeError: size must be positive at udfs.ts:4
//
// Where the error and its line are known only as it fails, the runtime's `fail` looks at its record,
// and ends within one function for each. A call that succeeds runs none of this.
import type { Span } from "../../../diagnostics/diagnostic.js";
import { DESCRIBED_FAULT } from "../../../ir/faults.js";
import type { Fault } from "../../../ir/typed.js";
import { type ErrorText, type Failures, VARIES } from "../../contract/target.js";
import { assemble, type ListedFunction, type Listing } from "../listing.js";
import { chooseText, HOLDS } from "./matching.js";
import { errorName, placeName, withNames } from "./names.js";
import { constantOf, type FailureSites, findFailureSites } from "./sites.js";
import { withImport } from "./with-import.js";

export interface Reporting {
  readonly failures: Failures;
  /** The function itself, for an error that has no line of its own. */
  readonly span: Span;
  /** Whether the server shows names after a trap, or only after WASI's `proc_exit`. */
  readonly ending: "trap" | "exit";
}

/** Within `Record` of the runtime's `failure.rs`. */
const OFFSETS = { site: 4, name: 8, message: 16 };

/** Code that takes the action for the number at `address`. It needs a local. */
function choose(address: number, actions: ReadonlyMap<number, string>): string {
  const tests = [...actions].map(
    ([number, action]) => `local.get 0 i32.const ${number} i32.eq if ${action} end`,
  );
  return `i32.const ${address} i32.load local.set 0 ${tests.join(" ")}`;
}

class Reporter {
  /** The functions to add, by their names and bodies. */
  readonly named = new Map<string, { name: string; label: string; body: string }>();
  private readonly unnamed = new Set<number>();

  constructor(
    private readonly reporting: Reporting,
    private readonly sites: FailureSites,
    private readonly end: string,
  ) {}

  /** Names each call of `fail` that shows its number, and has each other failure report itself. */
  rewrite(listed: ListedFunction): ListedFunction {
    const { fail, copies } = this.sites;
    if (listed === fail) return listed;
    const isCopy = copies.includes(listed);
    const failCall = `call ${fail?.index}`;
    let isHidden = isCopy;
    const instructions: string[] = [];
    for (const instruction of listed.instructions) {
      const number = instruction === failCall ? constantOf(instructions.at(-1)) : undefined;
      const fault = this.reporting.failures.faults[number ?? -1];
      if (fault && fault.place !== "marked") {
        instructions.splice(-1, 1, this.callPlaced(fault, `i32.const ${number} ${failCall}`));
        continue;
      }
      if (number !== undefined) this.unnamed.add(number);
      else isHidden ||= instruction === failCall;
      if (isCopy && instruction === "unreachable") instructions.push("call $report");
      instructions.push(instruction);
    }
    // The optimiser has joined several calls into one, so any constant may be the number.
    for (const each of isHidden ? listed.instructions : []) this.unnamed.add(constantOf(each) ?? 0);
    return { ...listed, instructions };
  }

  /** Functions that look at the record, for the faults that `rewrite` could not name. */
  choosers(texts: readonly ErrorText[]): string[] {
    const { record, copies } = this.sites;
    const faults = new Map(
      [...this.reporting.failures.faults.entries()].filter(
        ([number]) => number > 0 && this.unnamed.has(number),
      ),
    );
    if (faults.size + copies.length === 0) return [];
    const placed = new Map<number, string>();
    const marked = new Map<number, string>();
    for (const [number, fault] of faults) {
      if (fault.place === "marked")
        marked.set(number, number === DESCRIBED_FAULT ? this.describe(texts) : this.say(fault));
      else placed.set(number, this.callPlaced(fault, this.end));
    }
    const report = `(func $report (local i32) ${choose(record, placed)}`;
    if (marked.size === 0) return [`${report})`];
    return [
      `${report} ${this.locate()})`,
      `(func $describe (local i32) ${choose(record, marked)})`,
      ...(faults.has(DESCRIBED_FAULT) ? [HOLDS] : []),
    ];
  }

  /** A line within a package says little to its user, and there are many. */
  private placeOf(span: Span | undefined): string {
    return placeName(span?.source.origin === "user" ? span : this.reporting.span);
  }

  private locate(): string {
    const own = this.placeOf(undefined);
    const choices = new Map<number, string>();
    for (const [site, span] of this.reporting.failures.sites.entries()) {
      const name = this.placeOf(span);
      if (name !== own) choices.set(site, this.call(name, "call $describe"));
    }
    return `${choose(this.sites.record + OFFSETS.site, choices)} ${this.call(own, "call $describe")}`;
  }

  private describe(texts: readonly ErrorText[]): string {
    const { record } = this.sites;
    const addresses = { name: record + OFFSETS.name, message: record + OFFSETS.message };
    const all = [...texts, { name: VARIES, message: VARIES }];
    return chooseText(all, addresses, (text) =>
      this.say(text.name === VARIES ? { ...text, name: "Error" } : text),
    );
  }

  private callPlaced(fault: Fault, body: string): string {
    const span = fault.place === "marked" ? undefined : fault.place;
    return this.call(`${errorName(fault)} ${this.placeOf(span)}`, body);
  }

  private say(text: ErrorText): string {
    return this.call(errorName(text), this.end);
  }

  private call(name: string, body: string): string {
    const known = this.named.get(name + body) ?? { name, label: `$named${this.named.size}`, body };
    this.named.set(name + body, known);
    return `call ${known.label}`;
  }
}

/** Assembles a module. With `reporting`, its failures are named. */
export async function assembleReporting(
  given: Listing,
  reporting: Reporting | undefined,
): Promise<Uint8Array> {
  const found = findFailureSites(given);
  if (!reporting || (!found.fail && found.copies.length === 0)) return assemble(given);
  const exit =
    reporting.ending === "exit" ? withImport(given, "proc_exit", "(param i32)") : undefined;
  const listing = exit?.listing ?? given;
  const sites = findFailureSites(listing);
  const end = exit ? `i32.const 1 call ${exit.index}` : "unreachable";
  const reporter = new Reporter(reporting, sites, end);
  const rewritten = listing.functions.map((listed) => reporter.rewrite(listed));
  const data = listing.tail.filter((field) => field.startsWith("(data ")).join();
  const choosers = reporter.choosers(
    reporting.failures.texts.filter(({ isInData, message }) => !isInData || data.includes(message)),
  );
  const ending = choosers.length > 0 ? `call $report ${end}` : end;
  const functions = rewritten.map((listed) => {
    if (listed !== sites.fail) return listed;
    const instructions = listed.instructions.map((each) =>
      each === "unreachable" ? ending : each,
    );
    return { ...listed, instructions };
  });
  const named = [...reporter.named.values()];
  const added = named.map(({ label, body }) => `(func ${label} ${body})`);
  const wasm = await assemble({
    ...listing,
    functions,
    tail: [...added, ...choosers, ...listing.tail],
  });
  const first = (functions.at(-1)?.index ?? 0) + 1;
  return withNames(wasm, new Map(named.map(({ name }, position) => [first + position, name])));
}
