// Packages from npm are compiled with the function, and only what it reaches of them.
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { base58 } from "@scure/base";

/**
 * The SHA-256 of a text, in hexadecimal.
 * @udf sha256_hex
 */
export function sha256Hex(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text)));
}

/**
 * A short, stable stand-in for an email address, which cannot be reversed without the key.
 * @udf
 */
export function pseudonym(key: Uint8Array, email: string): string {
  const signature = hmac(sha256, key, utf8ToBytes(email.trim().toLowerCase()));
  return base58.encode(signature.subarray(0, 16));
}

/**
 * The bytes that a base58 text stands for, or NULL if it is not base58.
 * @udf from_base58
 */
export function fromBase58(text: string): Uint8Array | null {
  try {
    return base58.decode(text);
  } catch {
    return null;
  }
}
