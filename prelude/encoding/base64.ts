import { fail, mayBeCaught } from "../intrinsics.js";

/** @rust encoding::base64::encode */
declare function encode(binary: string): string | undefined;
/** @rust encoding::base64::decode */
declare function decode(text: string): string | undefined;
/** @rust encoding::base64::has_wrong_length */
declare function hasWrongLength(text: string): boolean;

/** Stands for the `DOMException` of this name. */
class InvalidCharacterError extends Error {
  override get name(): string {
    return "InvalidCharacterError";
  }

  get code(): number {
    return 5;
  }
}

function throwInvalidCharacter(): never {
  if (mayBeCaught()) throw new InvalidCharacterError("Invalid character");
  fail("InvalidCharacterError", "Invalid character");
}

export function btoa(binary: string): string {
  return encode(binary) ?? throwInvalidCharacter();
}

export function atob(given: string): string {
  const text = `${given}`;
  const binary = decode(text);
  if (binary !== undefined) return binary;
  if (!hasWrongLength(text)) throwInvalidCharacter();
  const message = "The string to be decoded is not correctly encoded.";
  if (mayBeCaught()) throw new InvalidCharacterError(message);
  fail("InvalidCharacterError", message);
}
