export * as Array from "../array/constructor.js";
export * as Object from "../object/constructor.js";
