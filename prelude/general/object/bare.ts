import { createObject } from "../primitives.js";

export class Bare {
  static $construct(): object {
    return createObject(null);
  }
}
