// Packages from npm, unchanged, against the test vectors of their standards.
import fc from "fast-check";
import { gives, matchesNode } from "../support/matches-node.js";

const HASHES = `
  import { hmac } from "@noble/hashes/hmac.js";
  import { sha256, sha512 } from "@noble/hashes/sha2.js";
  import { bytesToHex, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";`;

function vectors(name: string, source: string, cases: readonly (readonly unknown[])[]): void {
  const rows = cases.map((each) => each.slice(0, -1));
  gives(
    name,
    source,
    rows,
    cases.map((each) => `"${each.at(-1)}"`),
  );
}

// FIPS 180-2, appendices B and C.
vectors(
  "hashes with SHA-256",
  `${HASHES} (text: string, times: Int) => bytesToHex(sha256(utf8ToBytes(text.repeat(times))))`,
  [
    ["abc", 1, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
    ["", 1, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"],
    [
      "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq",
      1,
      "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1",
    ],
    ["a", 1_000_000, "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0"],
  ],
);

vectors(
  "hashes with SHA-512",
  `${HASHES} (text: string) => bytesToHex(sha512(utf8ToBytes(text)))`,
  [
    [
      "abc",
      "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
    ],
  ],
);

// RFC 4231, cases 1 and 6.
vectors(
  "signs with HMAC",
  `${HASHES} (key: string, text: string) => bytesToHex(hmac(sha256, hexToBytes(key), utf8ToBytes(text)))`,
  [
    [
      "0b".repeat(20),
      "Hi There",
      "b0344c61d8db38535ca8afceaf0bf12b881dc200c9833da726e9376c2e32cff7",
    ],
    [
      "aa".repeat(131),
      "Test Using Larger Than Block-Size Key - Hash Key First",
      "60e431591ee0b67f0d8a26aacbf5b77f8e0bc6213728c5140546040f0ee37f54",
    ],
  ],
);

// The Internet-Draft "The Base58 Encoding Scheme".
vectors(
  "encodes base58",
  `import { base58 } from "@scure/base"; (bytes: Uint8Array) => base58.encode(bytes)`,
  [
    [new TextEncoder().encode("Hello World!"), "2NEpo7TZRRrLZSi2U"],
    [
      new TextEncoder().encode("The quick brown fox jumps over the lazy dog."),
      "USm3fpXnKG5EUBx2ndxBDMPVciP5hGey2Jh4NDv6gmeo1LkMeiKrLJUUBk6Z",
    ],
    [Uint8Array.of(0, 0, 0x28, 0x7f, 0xb4, 0xcd), "11233QC4"],
  ],
);

// RFC 4648, section 10.
vectors(
  "encodes base64, base32 and base16",
  `import { base16, base32, base64, utf8 } from "@scure/base";
  (text: string) => [base64, base32, base16].map((coder) => coder.encode(utf8.decode(text))).join(" ")`,
  [
    ["f", "Zg== MY====== 66"],
    ["fo", "Zm8= MZXQ==== 666F"],
    ["foobar", "Zm9vYmFy MZXW6YTBOI====== 666F6F626172"],
  ],
);

matchesNode(
  "agrees with Node on random bytes",
  `${HASHES} import { base58, base64 } from "@scure/base";
  (bytes: Uint8Array) => [sha256(bytes), base58.encode(bytes), base58.decode(base58.encode(bytes)), base64.decode(base64.encode(bytes))]`,
  fc
    .sample(fc.uint8Array({ maxLength: 300, size: "max" }), { seed: 1, numRuns: 200 })
    .map((bytes) => [bytes]),
);

matchesNode(
  "throws a package's own errors",
  `import { base58 } from "@scure/base"; (text: string) => base58.decode(text)`,
  [["0OIl"], ["2g"]],
);
