const CHROME =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36";
const SQUARE_WITH_HOLE = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))";
const ORDER = '{"id":7,"user":{"firstName":"Zoë","tags":["a",null,2.50],"is vip":true},"2":[]}';

const each = (...values) => values.map((value) => [value]);
const at = (time) => new Date(time);
const token = (claims) => `e30.${Buffer.from(JSON.stringify(claims)).toString("base64url")}.c2ln`;

/** The rows of arguments for each UDF, by its name. */
export const INPUTS = {
  parseUrl: each(
    "https://user:pw@Example.COM:8443/a/b.html?x=1&y=2#top",
    " HTTP://example.org ",
    "redis://[::1]/0",
    "https://münchen.example/straße?q=😀",
    "not a url",
  ),
  queryParameters: each(
    "https://example.com/?q=caf%C3%A9+au+lait&page=2&sum=1=1&flag#x",
    "/?bad=%E0%A4%A&2=b&1=a&page=1&page=2",
    "/plain",
  ),
  stripTracking: each(
    "https://example.com/p?utm_source=x&b=2&a=1+1&gclid=9&a=0",
    "https://example.com/p?fbclid=1",
    "/p?q=caf%C3%A9&odd=%zz&star=*~",
    "/p",
  ),
  registeredDomain: each("WWW.Shop.Example.co.uk.", "a.example.com", "192.0.2.1", "local", null),
  parseUserAgent: each(
    CHROME,
    `${CHROME} Edg/120.0.2210.91`,
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_2 like Mac OS X) Version/17.2 Mobile/15E148 Safari/604.1",
    "Mozilla/5.0 (Android 13; Tablet; rv:121.0) Gecko/121.0 Firefox/121.0",
    "Mozilla/5.0 (compatible; Examplebot/2.1)",
    "",
  ),
  parseAccessLog: each(
    '192.0.2.7 - admin [10/Oct/2023:13:55:36 -0700] "GET /index.html HTTP/1.1" 200 2326',
    '2001:db8::1 - - [01/Jan/2024:00:00:00 +0530] "HEAD /é HTTP/2" 304 -',
    "garbage",
  ),
  ipInCidr: [
    ["192.0.2.77", "192.0.2.0/24"],
    ["198.51.100.1", "192.0.2.0/24"],
    ["203.0.113.9", "0.0.0.0/0"],
    ["203.0.113.9", "203.0.113.9"],
    ["192.0.2.256", "192.0.2.0/24"],
  ],
  expandIpv6: each("2001:DB8::8a2e:370:7334", "::1", "::", "1:2:3:4:5:6:7:8", "zz::"),
  flattenJson: each(ORDER, "[[1e21],{}]", '"text"', "{oops"),
  jsonPath: [
    [ORDER, "user.tags[2]", undefined],
    [ORDER, "user.firstName", "?"],
    [ORDER, "user.tags.length", "?"],
    [ORDER, "user", "?"],
    [ORDER, "user.tags[1].deeper", "?"],
    ["{", "a", undefined],
  ],
  mergePatch: [
    ['{"a":"b","c":{"d":"e","f":"g"}}', '{"a":"z","c":{"f":null}}'],
    ["[1,2]", '{"a":{"b":null,"c":[1]}}'],
    ['{"a":1}', "null"],
  ],
  canonicalJson: [
    [ORDER, false],
    [ORDER, true],
    ["3", true],
  ],
  orderTotal: each(
    '{"items":[{"sku":"a","price":1999.99,"qty":700},{"sku":"b","price":"0.015"}]}',
    '{"currency":"EUR","items":[{"sku":"a","price":80}],"coupon":{"kind":"percent","rate":12.5}}',
    '{"items":[],"coupon":{"kind":"fixed","amount":5}}',
    "{}",
  ),
  jwtClaim: [
    [`Bearer ${token({ sub: "Zoë???>>>", exp: 1700000000 })}`, "sub"],
    [token({ exp: 1700000000 }), "exp"],
    [token({ roles: ["read", "write"] }), "roles"],
    [token({}), "sub"],
    ["a.!.c", "sub"],
    ["opaque", "sub"],
  ],
  redact: each(
    "Write to sales.team+eu@mail.example.com or pay with 4111 1111 1111 1111.",
    "Order 4111111111111112 — número 000-12-3456, ref 1000-12-3456",
    "",
  ),
  maskFields: [
    ['user=root Password="two words" api.key=abc apixkey=1', ["password", "api.key"]],
    ["token=é😀", ["token"]],
    ["a=1", []],
  ],
  normalizePhone: [
    ["1 (202) 555-0143 ext. 12", "US"],
    ["020 7946 0018", "GB"],
    ["0049 30 23125 000", "US"],
    ["n/a", "DE"],
  ],
  validIban: each("GB82 WEST 1234 5698 7654 32", "gb82west12345698765433", "GB82"),
  murmurBucket: [
    ["checkout", 1n, 100],
    ["größe", 9007199254740993n, 1000],
    ["", -5n, 7],
  ],
  crc32: each(new TextEncoder().encode("123456789"), new Uint8Array(), new Uint8Array([0, 255])),
  simhash: each("The quick brown fox", "Ünïcödé слова и 数字 42 𝒜", "..."),
  md5: each("", "abc", "é".repeat(28), "long ".repeat(100)),
  geohash: [
    [57.64911, 10.40744, 11],
    [-33.8688, 151.2093, 6],
    [0, 0, 0],
    [91, 0, 5],
  ],
  pointInPolygon: [
    [1, 1.5, SQUARE_WITH_HOLE],
    [5, 5, SQUARE_WITH_HOLE],
    [-1, 5, SQUARE_WITH_HOLE],
    [0, 0, "POLYGON EMPTY"],
  ],
  polylineLength: each("_p~iF~ps|U_ulLnnqC_mqNvxq`@", "_p~iF~ps|U", ""),
  compareVersions: [
    ["1.10.0", "v1.9"],
    ["1.0.0-alpha.2", "1.0.0-alpha.10"],
    ["1.0.0-rc.1", "1.0.0"],
    ["1.0.0-1", "1.0.0-beta"],
    ["2+build.5", "2.0.0"],
    ["latest", "1"],
  ],
  naturalSort: each(["img12.png", "IMG2.png", "img1.png", "img2.png", "img1.png", "a_b", "é"], []),
  jaroWinkler: [
    ["warehouse", "wraehose"],
    ["crate", "trace"],
    ["abc", "xyz"],
    ["naïve😀", "naive😀"],
    ["", ""],
  ],
  trigramSimilarity: [
    ["Wireless Mouse, black", "black wireless mice"],
    ["same same", "same"],
    ["!", "word"],
  ],
  soundex: each("Ashtray", "Pfeffer", "Honeycomb", "é", "W"),
  slugify: [
    ["  Crème Brûlée & Straße: Ærø!  ", undefined],
    ["One two three", 8],
  ],
  stripHtml: each(
    "<p>Fish &amp; chips&nbsp; &#8364;5 &#x1F600; &what;</p><SCRIPT>\nx<1\n</script><!-- a -->",
    "&#x110000;",
  ),
  topTerms: [
    ["The cat and the #Hat; é the CAT's constructor, a cat, #hat", 4],
    ["", 3],
  ],
  splitCsv: [
    ['a,"b, ""c""",,😀', ","],
    ["1;2", ";"],
    ['"open', ","],
  ],
  evaluateFormula: [
    [
      "(price - 2.5) * units / 4 - 1",
      new Map([
        ["price", 10],
        ["units", 3],
      ]),
    ],
    ["1 + missing", new Map()],
    ["1 +", new Map()],
  ],
  isoWeek: each(at("2021-01-03T23:59:59Z"), at("2024-12-30T00:00:00Z"), at("1969-07-20T20:17Z")),
  addBusinessDays: [
    ["2024-12-23", 5, ["2024-12-25", "2024-12-26"]],
    ["2024-03-04", -3, []],
    ["2024-03-02", 0, []],
  ],
  durationSeconds: each("P1DT2H30M", "PT0,5S", "P2W", "P", "1 hour"),
  sessionize: [
    [[at("2024-05-01T12:00Z"), at("2024-05-01T10:00Z"), at("2024-05-01T10:30Z")], 30],
    [[], 30],
  ],
  describeSample: each([3, null, 1, 2, 100, NaN, 2.5], [7], [null]),
};
