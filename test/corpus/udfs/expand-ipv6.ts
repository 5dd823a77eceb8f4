/** @udf */
export function expandIpv6(address: string): { full: string; decimal: string } {
  const [head, tail] = address.split("::").map((half) => (half ? half.split(":") : []));
  const groups = tail
    ? [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail]
    : head;
  const padded = groups.map((group) => group.padStart(4, "0").toLowerCase());
  return { full: padded.join(":"), decimal: BigInt("0x" + padded.join("")).toString() };
}
