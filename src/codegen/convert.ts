// Moving a value from the Rust type that holds it to the one that a place needs.
import { required } from "../diagnostics/diagnostic.js";
import {
  findKind,
  isCharacterMember,
  isSingleton,
  keyOf,
  type Member,
  memberValue,
  onlyMember,
  type Type,
} from "../ir/types.js";
import { bigintLiteral, floatLiteral, integerLiteral, type StaticData } from "./literals.js";
import { cast, type Code, match, tight } from "./syntax.js";
import type { RustTypes } from "./types.js";

export interface Source extends Code {
  /** The type whose representation the code has. */
  readonly stored: Type;
  /** What the value can be here, which may be less. */
  readonly possible: Type;
  /** `owned` code may be consumed. A `place` can be borrowed, and a `reference` already is. */
  readonly access: "owned" | "place" | "reference";
}

const IMPOSSIBLE = "_ => failure::trap()";

/** The member of `type` that holds `member`'s values. A float holds NaN too. */
export function holderOf(type: Type, member: Member): Member | undefined {
  const same = type.members.find((each) => keyOf(each) === keyOf(member));
  return same ?? (member.kind === "nan" ? findKind(type, "float") : undefined);
}

export class Converter {
  constructor(
    private readonly types: RustTypes,
    private readonly data: StaticData,
  ) {}

  owned(source: Source, target: Type): Code {
    if (isSingleton(target)) return { text: "()" };
    const known = [source.possible, source.stored].find(isSingleton);
    if (known) return this.constant(required(onlyMember(known), "one member"), target);
    if (this.types.same(source.stored, target)) return this.take(source);
    const only = onlyMember(source.stored);
    if (only) return this.inject(this.take(source), only, source.possible, target);
    const arms = this.reachable(source).map((member) => {
      const copied = this.types.isCopiedMember(member);
      const payload =
        source.access === "owned"
          ? { text: "held" }
          : { text: copied ? "*held" : "held.clone()", loose: copied };
      return `${this.types.wrap(source.stored, member, "held")} => ${this.inject(payload, member, source.possible, target).text}`;
    });
    const complete = arms.length === source.stored.members.length;
    return match(
      source.access === "owned" ? tight(source) : this.reference(source),
      complete ? arms : [...arms, IMPOSSIBLE],
    );
  }

  /** The value as something to borrow, without a copy where it already has the right form. */
  place(source: Source, target: Type): Source {
    const result = { stored: target, possible: target };
    const member = onlyMember(target);
    const known = isSingleton(source.possible) ? onlyMember(source.possible) : undefined;
    if (known?.kind === "string" && this.types.of(target) === "Str") {
      return { ...result, text: `${this.data.text(known.value ?? "")}.view()`, access: "place" };
    }
    if (!known && this.types.same(source.stored, target)) return source;
    const holder =
      member && !known && !isSingleton(source.stored) ? holderOf(source.stored, member) : undefined;
    if (
      holder &&
      source.access !== "owned" &&
      this.types.payload(holder) === this.types.of(target)
    ) {
      const arms = [`${this.types.wrap(source.stored, holder, "held")} => held`, IMPOSSIBLE];
      return { ...result, ...match(this.reference(source), arms), access: "reference" };
    }
    return { ...result, ...this.owned(source, target), access: "owned" };
  }

  reference(source: Source): string {
    return source.access === "reference" ? source.text : `&${tight(source)}`;
  }

  /** Whether the value is one of `members`. */
  test(source: Source, members: Type): Code {
    const nanInFloat = findKind(source.possible, "nan") && !findKind(source.stored, "nan");
    const subject =
      nanInFloat || isSingleton(source.stored) ? this.place(source, source.possible) : source;
    const holders = members.members.flatMap((member) => holderOf(subject.stored, member) ?? []);
    const patterns = holders.map((holder) => this.types.wrap(subject.stored, holder, "_"));
    if (patterns.join() === "None") return { text: `${tight(subject)}.is_none()` };
    return {
      text: patterns.length > 0 ? `matches!(${subject.text}, ${patterns.join(" | ")})` : "false",
    };
  }

  private reachable({ stored, possible }: Source): Member[] {
    return stored.members.filter((member) =>
      possible.members.some((each) => holderOf(stored, each) === member),
    );
  }

  private take(source: Source): Code {
    if (source.access === "owned") return source;
    if (!this.types.isCopied(source.stored)) return { text: `${tight(source)}.clone()` };
    return source.access === "reference" ? { text: `*${tight(source)}`, loose: true } : source;
  }

  private wrap(target: Type, holder: Member, payload: Code): Code {
    const text = this.types.wrap(target, holder, payload.text);
    return text === payload.text ? payload : { text };
  }

  private constant(member: Member, target: Type): Code {
    const holder = required(holderOf(target, member), `a place for ${member.kind}`);
    const value = memberValue(member)?.value;
    let payload: Code = { text: String(value) };
    if (member.kind === "opaque" && member.program)
      payload = { text: this.data.pattern(member.program) };
    if (typeof value === "bigint") payload = bigintLiteral(value);
    if (typeof value === "number" && holder.kind !== "nan") {
      payload = holder.kind === "integer" ? integerLiteral(value) : floatLiteral(value);
    }
    if (typeof value === "string" && holder.kind === "string") {
      payload = isCharacterMember(holder)
        ? integerLiteral(value.charCodeAt(0), this.types.payload(holder))
        : { text: `${this.data.text(value)}.get()` };
    }
    return this.wrap(target, holder, payload);
  }

  /** Makes the target from the payload of one stored member. */
  private inject(payload: Code, member: Member, possible: Type, target: Type): Code {
    if (member.kind === "nan") return this.constant(member, target);
    const holder = holderOf(target, member);
    const nan = member.kind === "float" && findKind(possible, "nan") && findKind(target, "nan");
    if (nan && !holder) return this.constant(nan, target);
    const converted = this.convertPayload(
      nan ? { text: "number" } : payload,
      member,
      required(holder, `a place for ${member.kind}`),
    );
    const wrapped = this.wrap(target, holder ?? member, converted);
    if (!nan) return wrapped;
    return match(tight(payload), [
      `number if number.is_nan() => ${this.constant(nan, target).text}`,
      `number => ${wrapped.text}`,
    ]);
  }

  private convertPayload(payload: Code, from: Member, to: Member): Code {
    if (from.kind !== to.kind) return cast(payload, to.kind === "float" ? "f64" : "i64");
    const [given, wanted = ""] = [from, to].map((member) => this.types.payload(member));
    if (from.kind !== "string" || given === wanted) return payload;
    if (wanted === "Str")
      return { text: `string::from_${from.unit ? "unit" : "point"}(${payload.text})` };
    if (given !== "Str") return cast(payload, wanted);
    const point = { text: `string::point_at(&${tight(payload)}, 0)` };
    return wanted === "u32" ? point : cast(point, wanted);
  }
}
