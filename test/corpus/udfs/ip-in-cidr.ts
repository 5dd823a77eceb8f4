function toNumber(ip: string): number {
  const octets = ip.split(".").map(Number);
  if (octets.length !== 4 || octets.some((o) => !Number.isInteger(o) || o < 0 || o > 255)) {
    throw new Error(`Invalid IPv4 address: ${ip}`);
  }
  return octets.reduce((acc, octet) => (acc << 8) | octet) >>> 0;
}

/** @udf */
export function ipInCidr(ip: string, cidr: string): boolean {
  const [network, bits = "32"] = cidr.split("/");
  const mask = ~(2 ** (32 - parseInt(bits)) - 1);
  return (toNumber(ip) & mask) === (toNumber(network) & mask);
}
