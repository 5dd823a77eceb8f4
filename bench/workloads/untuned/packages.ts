// Packages from npm, each beside a crate for the same job.
import ipaddr from "ipaddr.js";
import { v5 } from "uuid";

/** @udf */
export function uuidOfUrl(url: string): string {
  return v5(url, v5.URL);
}

/** @udf */
export function isInSubnet(address: string, subnet: string): boolean {
  const parsed = ipaddr.parse(address);
  const [network, bits] = ipaddr.parseCIDR(subnet);
  return parsed.kind() === network.kind() && parsed.match(network, bits);
}
