// The workloads that AssemblyScript can express, with ScyllaDB's calling convention by hand.

export const _scylla_abi: usize = memory.data<u32>([2]);

export function _scylla_malloc(size: usize): usize {
  return heap.alloc(size);
}

export function _scylla_free(address: usize): void {
  heap.free(address);
}

function takeText(packed: i64): string {
  const text = String.UTF8.decodeUnsafe(<usize>packed, <usize>(packed >> 32));
  heap.free(<usize>packed);
  return text;
}

export function add(left: i32, right: i32): i32 {
  return left + right;
}

export function join_with_commas(packed: i64): i64 {
  let cursor = <usize>packed + 4;
  const words = new Array<string>(bswap(load<i32>(<usize>packed)));
  for (let index = 0; index < words.length; index++) {
    const size = <usize>bswap(load<u32>(cursor));
    words[index] = String.UTF8.decodeUnsafe(cursor + 4, size);
    cursor += 4 + size;
  }
  heap.free(<usize>packed);
  const joined = words.join(",");
  const size = String.UTF8.byteLength(joined);
  const address = heap.alloc(size);
  String.UTF8.encodeUnsafe(changetype<usize>(joined), joined.length, address);
  return ((<i64>size) << 32) | (<i64>address);
}

export function word_count(packed: i64): i32 {
  return takeText(packed).split(" ").filter((word) => word != "").length;
}

export function edit_distance(first: i64, second: i64): i32 {
  const left = takeText(first);
  const right = takeText(second);
  let previous = new StaticArray<i32>(right.length + 1);
  let current = new StaticArray<i32>(right.length + 1);
  for (let column = 0; column <= right.length; column++) previous[column] = column;
  for (let row = 1; row <= left.length; row++) {
    current[0] = row;
    for (let column = 1; column <= right.length; column++) {
      const cost = left.charCodeAt(row - 1) == right.charCodeAt(column - 1) ? 0 : 1;
      current[column] = min(min(previous[column], current[column - 1]) + 1, previous[column - 1] + cost);
    }
    const older = previous;
    previous = current;
    current = older;
  }
  return previous[right.length];
}

export function hash32(packed: i64): i32 {
  let hash: u32 = 0x811c9dc5;
  const end = <usize>packed + <usize>(packed >> 32);
  for (let cursor = <usize>packed; cursor < end; cursor++) hash = (hash ^ load<u8>(cursor)) * 0x01000193;
  heap.free(<usize>packed);
  return hash;
}

export function haversine(fromLatitude: f64, fromLongitude: f64, toLatitude: f64, toLongitude: f64): f64 {
  const radians = Math.PI / 180;
  const north = Math.sin(((toLatitude - fromLatitude) * radians) / 2);
  const east = Math.sin(((toLongitude - fromLongitude) * radians) / 2);
  const shrink = Math.cos(fromLatitude * radians) * Math.cos(toLatitude * radians);
  return 2 * 6371 * Math.asin(Math.sqrt(north * north + shrink * east * east));
}

export function cosine(left: i64, right: i64): f64 {
  let dot = 0.0;
  let leftSquares = 0.0;
  let rightSquares = 0.0;
  for (let offset: usize = 0; offset < <usize>(left >> 32); offset += 4) {
    const first = <f64>reinterpret<f32>(bswap(load<u32>(<usize>left + offset)));
    const second = <f64>reinterpret<f32>(bswap(load<u32>(<usize>right + offset)));
    dot += first * second;
    leftSquares += first * first;
    rightSquares += second * second;
  }
  heap.free(<usize>left);
  heap.free(<usize>right);
  return dot / Math.sqrt(leftSquares * rightSquares);
}
