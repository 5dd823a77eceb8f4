const TABLE = Uint32Array.from({ length: 256 }, (_, n) => {
  for (let k = 0; k < 8; k++) n = n & 1 ? 0xedb88320 ^ (n >>> 1) : n >>> 1;
  return n;
});

/** @udf */
export function crc32(data: Uint8Array): string {
  let crc = -1;
  data.forEach((byte) => {
    crc = TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  });
  return ("0000000" + (~crc >>> 0).toString(16)).slice(-8);
}
