export * as BigInt from "../bigint/constructor.js";
export * as Boolean from "../boolean/constructor.js";
export { Date } from "../date/date.js";
export * as Math from "../math/index.js";
export * as Number from "../number/constructor.js";
export { parseFloat, parseInt } from "../number/constructor.js";
export { isFinite, isNaN } from "../number/globals.js";
export * as String from "../string/constructor.js";
export * as console from "../console/index.js";
export * from "../encoding/base64.js";
export * from "../encoding/text-decoder.js";
export * from "../encoding/text-encoder.js";
export * from "../encoding/uri.js";
export { URLSearchParams } from "../url/search-params.js";

export { URL } from "../url/url.js";
