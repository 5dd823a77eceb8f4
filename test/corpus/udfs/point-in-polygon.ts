type Point = readonly [x: number, y: number];

function ringsOf(wkt: string): Point[][] {
  return Array.from(wkt.matchAll(/\(([^()]+)\)/g), ([, ring]) =>
    ring.split(",").map((pair) => pair.trim().split(/\s+/).map(parseFloat) as [number, number]),
  );
}

/** @udf */
export function pointInPolygon(x: number, y: number, wkt: string): boolean {
  let inside = false;
  for (const ring of ringsOf(wkt)) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const [xi, yi] = ring[i];
      const [xj, yj] = ring[j];
      if (yi > y !== yj > y && x < ((xj - xi) * (y - yi)) / (yj - yi) + xi) inside = !inside;
    }
  }
  return inside;
}
