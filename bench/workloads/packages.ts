// Packages from npm, each beside a crate for the same job.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { base58 } from "@scure/base";
import { distance } from "fastest-levenshtein";
import semver from "semver";
import type { Int } from "udfc";

/** @udf */
export function sha256Hex(bytes: Uint8Array): string {
  return bytesToHex(sha256(bytes));
}

/** @udf */
export function toBase58(bytes: Uint8Array): string {
  return base58.encode(bytes);
}

/** @udf */
export function levenshtein(left: string, right: string): Int {
  return distance(left, right);
}

/** @udf */
export function isNewer(left: string, right: string): boolean {
  return semver.gt(left, right);
}
