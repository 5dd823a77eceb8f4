import type { Int } from "udfc";

const BASE32 = "0123456789bcdefghjkmnpqrstuvwxyz";

class Interval {
  constructor(
    private low: number,
    private high: number,
  ) {}

  get middle(): number {
    return (this.low + this.high) / 2;
  }

  /** Keeps the half that holds the value, and gives 1 for the upper half. */
  bisect(value: number): 0 | 1 {
    if (value >= this.middle) {
      this.low = this.middle;
      return 1;
    }
    this.high = this.middle;
    return 0;
  }
}

/**
 * Names the cell of the globe that holds a point. Nearby points share a prefix.
 * @udf
 */
export function geohash(latitude: number, longitude: number, precision: Int): string {
  if (Math.abs(latitude) > 90 || Math.abs(longitude) > 180) {
    throw new RangeError(`(${latitude}, ${longitude}) is not on the globe`);
  }
  const northSouth = new Interval(-90, 90);
  const eastWest = new Interval(-180, 180);

  let hash = "";
  let digit = 0;
  for (let bit = 0; hash.length < precision; bit++) {
    digit = digit * 2 + (bit % 2 === 0 ? eastWest.bisect(longitude) : northSouth.bisect(latitude));
    if (bit % 5 === 4) {
      hash += BASE32[digit];
      digit = 0;
    }
  }
  return hash;
}
