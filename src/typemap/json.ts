// The JSON forms of boundary values, in which users give arguments and read results.
export { ExactNumber, parseJson } from "./json/exact.js";
export { bareType, fromJson, fromText, isWrittenAsText } from "./json/read.js";
export { toJson } from "./json/write.js";
