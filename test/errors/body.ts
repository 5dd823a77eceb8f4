import type { Int } from "udfc";

/** @udf @rust ./body.rs */
export declare function attemptInRust(kind: Int, text: string): Int; // 12, 13, 14, 15
