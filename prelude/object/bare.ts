/** What `Object.create(null)` makes. The compiler knows that this class inherits nothing. */
export class Bare {}
