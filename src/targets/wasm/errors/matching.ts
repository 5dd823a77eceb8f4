// Telling, as a call fails, which of the known texts its error has. The texts are not in the code,
// only a hash of each fixed part.
import { type ErrorText, VARIES } from "../../contract/target.js";

const BASE = 16_777_619;
/** A longer message is searched only this far, so that the search cannot use up the fuel. */
const LONGEST_SEARCHED = 16_384;

/** Whether the text whose address and length lie at `$text` has `$size` bytes with the hash `$wanted`. */
export const HOLDS = `(func $holds (param $text i32) (param $size i32) (param $wanted i32) (result i32)
  (local $count i32) (local $byte i32) (local $hash i32) (local $power i32)
  (local.set $power (i32.const 1))
  (loop $next
    (if (i32.or
          (i32.eq (local.get $count) (i32.load offset=4 (local.get $text)))
          (i32.eq (local.get $count) (i32.const ${LONGEST_SEARCHED})))
      (then (return (i32.const 0))))
    (local.set $byte (i32.add (i32.load (local.get $text)) (local.get $count)))
    (local.set $hash
      (i32.add (i32.mul (local.get $hash) (i32.const ${BASE})) (i32.load8_u (local.get $byte))))
    (if (i32.lt_u (local.get $count) (local.get $size))
      (then (local.set $power (i32.mul (local.get $power) (i32.const ${BASE}))))
      (else (local.set $hash (i32.sub (local.get $hash)
        (i32.mul (local.get $power) (i32.load8_u (i32.sub (local.get $byte) (local.get $size))))))))
    (local.set $count (i32.add (local.get $count) (i32.const 1)))
    (br_if $next (i32.or
      (i32.lt_u (local.get $count) (local.get $size))
      (i32.ne (local.get $hash) (local.get $wanted)))))
  (i32.const 1))`;

function fixedParts(text: string): Buffer[] {
  return text.split(VARIES).flatMap((part) => (part === "" ? [] : Buffer.from(part)));
}

function fixedSize(text: string): number {
  return Buffer.byteLength(text.replaceAll(VARIES, ""));
}

function testsOf(text: string, address: number): string[] {
  return fixedParts(text).map((part) => {
    const hash = part.reduce((sum, byte) => (Math.imul(sum, BASE) + byte) | 0, 0);
    return `i32.const ${address} i32.const ${part.length} i32.const ${hash} call $holds`;
  });
}

function when(tests: readonly string[], action: string): string {
  const all = tests.map((test, index) => (index === 0 ? test : `${test} i32.and`));
  return all.length === 0 ? action : `${all.join(" ")} if ${action} end`;
}

/** Code that takes the action of the text that says the most of the error in the record. */
export function chooseText(
  texts: readonly ErrorText[],
  record: { readonly name: number; readonly message: number },
  actionOf: (text: ErrorText) => string,
): string {
  const longestFirst = (all: readonly string[]): string[] =>
    [...new Set(all)].sort((left, right) => fixedSize(right) - fixedSize(left));
  const groups = longestFirst(texts.map(({ name }) => name)).map((name) => {
    const messages = texts.filter((text) => text.name === name).map(({ message }) => message);
    // An empty message would match any.
    const choices = longestFirst(messages.filter((message) => message !== "")).map((message) =>
      when(testsOf(message, record.message), actionOf({ name, message })),
    );
    const isAsLong = `i32.const ${record.name} i32.load offset=4 i32.const ${fixedSize(name)} i32.eq`;
    const tests = [...testsOf(name, record.name), ...(name.includes(VARIES) ? [] : [isAsLong])];
    return when(tests, choices.join(" "));
  });
  return groups.join(" ");
}
