// Keeps the marks of one database in step with its functions.
import { type Mark, type MarkEntry, markName, markText, UNKNOWN } from "./mark.js";
import { quoteName } from "../quoting.js";
import type { Session } from "./session.js";

export interface Claim {
  readonly owner: string;
  readonly entry: MarkEntry;
}

/** Names of routines ignore letter case. */
export const keyOf = (name: string): string => name.toLowerCase();

export class Marks {
  readonly #session: Pick<Session, "run">;
  readonly #entries: Map<string, readonly MarkEntry[]>;

  constructor(session: Pick<Session, "run">, marks: readonly Mark[]) {
    this.#session = session;
    this.#entries = new Map(marks.map(({ owner, entries }) => [owner, entries]));
  }

  find(name: string): Claim | undefined {
    const claims = [...this.#entries].flatMap(([owner, entries]) =>
      entries
        .filter((entry) => keyOf(entry.name) === keyOf(name))
        .map((entry) => ({ owner, entry })),
    );
    // Two marks list one name only if its move to another UDF was cut short.
    return claims.find(({ entry }) => entry.definition === UNKNOWN) ?? claims[0];
  }

  async record({ owner, entry }: Claim): Promise<void> {
    const isOther = ({ name }: MarkEntry): boolean => keyOf(name) !== keyOf(entry.name);
    await this.#write(owner, [...(this.#entries.get(owner) ?? []).filter(isOther), entry]);
    await this.retain((other) => other === entry || isOther(other));
  }

  forget(name: string): Promise<void> {
    return this.retain((entry) => keyOf(entry.name) !== keyOf(name));
  }

  async retain(isKept: (entry: MarkEntry) => boolean): Promise<void> {
    for (const [owner, entries] of [...this.#entries]) {
      if (!entries.every(isKept)) await this.#write(owner, entries.filter(isKept));
    }
  }

  async #write(owner: string, entries: readonly MarkEntry[]): Promise<void> {
    await this.#session.run(
      entries.length > 0
        ? markText({ owner, entries })
        : `DROP FUNCTION IF EXISTS ${quoteName(markName(owner))}`,
    );
    this.#entries.set(owner, entries);
  }
}
