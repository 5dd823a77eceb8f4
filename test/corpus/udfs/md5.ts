const SHIFTS = [
  [7, 12, 17, 22],
  [5, 9, 14, 20],
  [4, 11, 16, 23],
  [6, 10, 15, 21],
];
const K = [...Array(64).keys()].map((i) => Math.floor(Math.abs(Math.sin(i + 1)) * 2 ** 32));

const ROUNDS: ((b: number, c: number, d: number, i: number) => [number, number])[] = [
  (b, c, d, i) => [(b & c) | (~b & d), i],
  (b, c, d, i) => [(d & b) | (~d & c), 5 * i + 1],
  (b, c, d, i) => [b ^ c ^ d, 3 * i + 5],
  (b, c, d, i) => [c ^ (b | ~d), 7 * i],
];

/** @udf */
export function md5(text: string): string {
  const message = new TextEncoder().encode(text);
  const padded = new Uint8Array((((message.length + 8) >> 6) + 1) * 64);
  padded.set(message);
  padded[message.length] = 0x80;
  const words = new Uint32Array(padded.buffer);
  words[words.length - 2] = message.length * 8;

  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let offset = 0; offset < words.length; offset += 16) {
    let [a, b, c, d] = state;
    for (let i = 0; i < 64; i++) {
      const [f, g] = ROUNDS[i >> 4](b, c, d, i);
      const sum = (a + f + K[i] + words[offset + (g % 16)]) | 0;
      const s = SHIFTS[i >> 4][i % 4];
      [a, d, c, b] = [d, c, b, (b + ((sum << s) | (sum >>> (32 - s)))) | 0];
    }
    state = [a, b, c, d].map((word, i) => (word + state[i]) | 0);
  }
  const digest = new Uint8Array(Int32Array.from(state).buffer);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
