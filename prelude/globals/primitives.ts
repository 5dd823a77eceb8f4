export * as String from "../string/constructor.js";
