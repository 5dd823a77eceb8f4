// Keeps the marks of one database in step with its functions.
import { answersTo, type Named } from "./case.js";
import {
  isFormerMarkName,
  type Mark,
  type MarkEntry,
  markName,
  markText,
  UNKNOWN,
} from "./mark.js";
import { quoteName } from "../quoting.js";
import type { Session } from "./session.js";

export interface Claim {
  readonly owner: string;
  readonly entry: MarkEntry;
}

export interface StoredMark extends Mark {
  /** Of the function that holds it. */
  readonly name: string;
}

export class Marks {
  readonly #session: Pick<Session, "run">;
  readonly #entries: Map<string, readonly MarkEntry[]>;
  /** Those under a former name, which another UDF's mark may need. */
  readonly #misplaced: StoredMark[];

  constructor(session: Pick<Session, "run">, marks: readonly StoredMark[]) {
    this.#session = session;
    this.#misplaced = marks.filter(({ name, owner }) => isFormerMarkName(name, owner));
    // Where there are both, that under today's name is the later one.
    const ordered = [
      ...this.#misplaced,
      ...marks.filter((mark) => !this.#misplaced.includes(mark)),
    ];
    this.#entries = new Map(ordered.map(({ owner, entries }) => [owner, entries]));
  }

  find(object: Named): Claim | undefined {
    const claims = [...this.#entries].flatMap(([owner, entries]) =>
      entries.filter(({ name }) => answersTo(object, name)).map((entry) => ({ owner, entry })),
    );
    // Two marks list one name only if its move to another UDF was cut short.
    return claims.find(({ entry }) => entry.definition === UNKNOWN) ?? claims[0];
  }

  async record({ owner, entry }: Claim): Promise<void> {
    const isOther = ({ name }: MarkEntry): boolean => name !== entry.name;
    await this.#moveMisplaced();
    await this.#write(owner, [...(this.#entries.get(owner) ?? []).filter(isOther), entry]);
    await this.retain((other) => other === entry || isOther(other));
  }

  forget(object: Named): Promise<void> {
    return this.retain(({ name }) => !answersTo(object, name));
  }

  async retain(isKept: (entry: MarkEntry) => boolean): Promise<void> {
    await this.#moveMisplaced();
    for (const [owner, entries] of [...this.#entries]) {
      if (!entries.every(isKept)) await this.#write(owner, entries.filter(isKept));
    }
  }

  async #moveMisplaced(): Promise<void> {
    for (const { name, owner } of this.#misplaced.splice(0)) {
      await this.#write(owner, this.#entries.get(owner) ?? []);
      await this.#session.run(`DROP FUNCTION IF EXISTS ${quoteName(name)}`);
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
