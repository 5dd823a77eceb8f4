// One ordinary call of each package, over a text. Those of a round were all written before any was tried.

export interface Call {
  readonly name: string;
  /** What stands between `import` and `from`. */
  readonly imports: string;
  /** An expression of `text`. Its value is compared as JSON. */
  readonly expression: string;
  readonly rows: readonly string[];
}

function call(name: string, imports: string, expression: string, ...rows: string[]): Call {
  return { name, imports, expression, rows };
}

const PHRASE = "Crème brûlée & the QUICK brown_fox, 2nd try";
const STAMP = "2021-03-14T15:09:26Z";
const RECORDS = '{"items":[{"id":1,"price":9.5},{"id":2,"price":20},{"id":3,"price":31}]}';

/** The compiler was built against these. */
export const KNOWN: readonly Call[] = [
  call("@sindresorhus/slugify", "slugify", "slugify(text)", PHRASE, "I ♥ Dogs"),
  call("crypto-js", "CryptoJS", 'CryptoJS.HmacSHA256(text, "key").toString()', PHRASE, ""),
  call(
    "date-fns",
    "{ addDays, format, parseISO }",
    'format(addDays(parseISO(text), 40), "EEE d MMM yyyy")',
    STAMP,
  ),
  call(
    "dayjs",
    "dayjs",
    'dayjs(text).add(11, "month").endOf("week").format("YYYY-MM-DD")',
    STAMP,
    "never",
  ),
  call(
    "decimal.js",
    "{ Decimal }",
    "new Decimal(text).times(3).dividedBy(7).toFixed(12)",
    "0.1",
    "-1e21",
  ),
  call("fastest-levenshtein", "{ distance }", 'distance(text, "the quick brown fox")', PHRASE, ""),
  call(
    "jmespath",
    "jmespath",
    'jmespath.search(JSON.parse(text), "items[?price > `10`].id")',
    RECORDS,
  ),
  call("js-yaml", "{ load }", "load(text)", "a: [1, 2]\nb:\n  - c: yes\n    d: 1.5e3\n", "- x"),
  call(
    "libphonenumber-js",
    "{ parsePhoneNumberFromString as parse }",
    'parse(text, "GB")?.formatInternational()',
    "020 7946 0018",
    "+1 213 373 4253",
  ),
  call("lodash", "_", "_.sortBy(_.words(_.deburr(text)), _.size).map(_.capitalize)", PHRASE),
  call("lodash-es", "{ kebabCase }", "kebabCase(text)", PHRASE),
  call("ms", "ms", "ms(text)", "2.5 hrs", "soon"),
  call("murmurhash-js", "murmur", "murmur.murmur3(text, 7)", PHRASE),
  call("semver", "semver", 'semver.satisfies(text, "^1.2.0 || >=3 <4")', "1.9.0", "2.0.0-rc.1"),
  call("slugify", "slugify", "slugify(text, { lower: true })", PHRASE),
  call("tldts", "{ getDomain }", "getDomain(text)", "https://a.b.example.co.uk/x", "localhost"),
  call("uuid", "{ v5 }", "v5(text, v5.URL)", "https://example.com"),
  call(
    "vader-sentiment",
    "vader",
    "vader.SentimentIntensityAnalyzer.polarity_scores(text)",
    "Not bad at all!",
  ),
  call(
    "validator",
    "validator",
    "[validator.isEmail(text), validator.isURL(text)]",
    "a.b@example.org",
    "https://example.org/?a",
  ),
];

const FIRST_ROUND = [
  call(
    "@turf/distance",
    "{ distance }",
    "distance(JSON.parse(text), [2.35, 48.85]).toFixed(6)",
    "[-0.12, 51.5]",
  ),
  call("big.js", "Big", "new Big(text).pow(3).div(7).round(6).toString()", "1.25", "-19"),
  call("blueimp-md5", "md5", "md5(text)", PHRASE),
  call("change-case", "{ snakeCase }", "snakeCase(text)", PHRASE, "XMLHttpRequest"),
  call("color-convert", "convert", "convert.hex.hsl(text)", "3fa7d6"),
  call("crc-32", "CRC32", "CRC32.str(text)", PHRASE),
  call(
    "currency.js",
    "currency",
    "currency(text).distribute(3).map((part) => part.format())",
    "$1,000.01",
  ),
  call(
    "fast-xml-parser",
    "{ XMLParser }",
    "new XMLParser({ ignoreAttributes: false }).parse(text)",
    '<a id="1"><b>2</b><b>x &amp; y</b></a>',
  ),
  call("he", "he", "he.decode(text)", "caf&eacute; &#x1F600; &notin; &amp"),
  call("ipaddr.js", "ipaddr", "ipaddr.parse(text).range()", "192.168.4.1", "2001:db8::1"),
  call("js-base64", "{ Base64 }", "Base64.encodeURI(text)", PHRASE),
  call("js-sha256", "sha", "sha.sha256(text)", PHRASE),
  call("json5", "JSON5", "JSON5.parse(text)", "{ a: 0x10, /* b */ 'c': [.5,], }"),
  call(
    "marked",
    "{ marked }",
    "marked.parse(text)",
    "# Title\n\n*one* and [two](https://example.com)\n\n- a\n- b\n",
  ),
  call("ngeohash", "geohash", "geohash.neighbors(text)", "u4pruyd"),
  call(
    "papaparse",
    "Papa",
    "Papa.parse(text, { header: true, dynamicTyping: true }).data",
    'a,b\n1,"x, y"\n2,z',
  ),
  call("pluralize", "pluralize", "pluralize(text, 3, true)", "person", "Index"),
  call("qs", "qs", "qs.parse(text)", "a[b][]=1&a[b][]=2&c=%C3%A9"),
  call("stemmer", "{ stemmer }", "stemmer(text)", "generalisations", "running"),
  call(
    "ua-parser-js",
    "UAParser",
    "new UAParser(text).getResult()",
    "Mozilla/5.0 (X11; Linux x86_64; rv:121.0) Gecko/20100101 Firefox/121.0",
  ),
];

const SECOND_ROUND = [
  call("bignumber.js", "BigNumber", "new BigNumber(text).sqrt().toFormat(10)", "12345678901234.5"),
  call("card-validator", "valid", "valid.number(text)", "4111111111111111", "37"),
  call("chroma-js", "chroma", 'chroma.mix(text, "teal", 0.3, "lab").hex()', "#ff8800"),
  call(
    "cron-validator",
    "{ isValidCron }",
    "isValidCron(text, { alias: true })",
    "*/5 0 * jan mon",
    "61 * * * *",
  ),
  call("diff", "{ diffWords }", 'diffWords(text, "the quick red fox")', "the slow red dog"),
  call("double-metaphone", "{ doubleMetaphone }", "doubleMetaphone(text)", "Schmidt", "knight"),
  call("fuse.js", "Fuse", 'new Fuse(["apple", "maple", "grape"]).search(text)', "aple"),
  call("hashids", "Hashids", 'new Hashids("salt", 8).encode(Number(text))', "12345"),
  call("html-entities", "{ encode }", 'encode(text, { mode: "nonAscii" })', PHRASE),
  call(
    "ibantools",
    "{ isValidIBAN }",
    "isValidIBAN(text)",
    "NL91ABNA0417164300",
    "NL91ABNA0417164301",
  ),
  call(
    "jsonpath-plus",
    "{ JSONPath }",
    'JSONPath({ path: "$..price", json: JSON.parse(text) })',
    RECORDS,
  ),
  call(
    "luxon",
    "{ DateTime }",
    'DateTime.fromISO(text, { zone: "utc" }).plus({ weeks: 3 }).toISODate()',
    STAMP,
  ),
  call("lz-string", "LZString", "LZString.compressToBase64(text)", PHRASE),
  call("mime-types", "mime", "mime.extension(text)", "image/svg+xml"),
  call("moment", "moment", 'moment.utc(text).add(1, "quarter").format("Do MMMM YYYY")', STAMP),
  call("numeral", "numeral", 'numeral(text).format("0.0a")', "1,234,567"),
  call("pako", "{ deflate }", "[...deflate(text)]", PHRASE),
  call("string-similarity", "similarity", 'similarity.compareTwoStrings(text, "healed")', "sealed"),
  call("striptags", "striptags", 'striptags(text, ["b"])', "<p>a <b>b</b><!-- c --></p>"),
  call("uri-js", "URI", "URI.normalize(text)", "HTTP://ABC.com:80/%7Esmith/./home.html"),
];

const THIRD_ROUND = [
  call("@mapbox/polyline", "polyline", "polyline.decode(text)", "_p~iF~ps|U_ulLnnqC"),
  call(
    "bowser",
    "Bowser",
    "Bowser.parse(text)",
    "Mozilla/5.0 (X11; Linux x86_64; rv:121.0) Gecko/20100101 Firefox/121.0",
  ),
  call("bytes", "bytes", "bytes.format(bytes.parse(text) * 3)", "1.5GB"),
  call("camelcase", "camelCase", "camelCase(text)", "foo-bar_BAZ 2x"),
  call(
    "compare-versions",
    "{ compareVersions }",
    'compareVersions(text, "10.1.0-rc.1")',
    "10.1",
    "9.0.3",
  ),
  call("cookie", "{ parse }", "parse(text)", "a=1; b=%C3%A9; c"),
  call("d3-dsv", "{ csvParseRows }", "csvParseRows(text)", 'a,"b ""c"""\n1,2'),
  call("entities", "{ decodeHTML }", "decodeHTML(text)", "&lt;caf&eacute;&gt; &#8364;"),
  call(
    "fraction.js",
    "Fraction",
    'new Fraction(text).add("1/6").toFraction(true)',
    "1.(3)",
    "22/7",
  ),
  call(
    "geolib",
    "{ getDistance }",
    "getDistance(JSON.parse(text), { lat: 48.85, lng: 2.35 })",
    '{"lat":51.5,"lng":-0.12}',
  ),
  call("hash.js", "hash", 'hash.ripemd160().update(text).digest("hex")', PHRASE),
  call("ini", "ini", "ini.parse(text)", "a=1\n[b.c]\nd[]=x ; note\n"),
  call(
    "minimatch",
    "{ minimatch }",
    'minimatch(text, "src/**/*.{ts,js}")',
    "src/a/b.ts",
    "lib/a.js",
  ),
  call(
    "mustache",
    "Mustache",
    'Mustache.render("{{#items}}{{id}}={{price}};{{/items}}", JSON.parse(text))',
    RECORDS,
  ),
  call("psl", "psl", "psl.parse(text)", "a.b.example.co.uk"),
  call("remove-accents", "removeAccents", "removeAccents(text)", PHRASE),
  call("ramda", "* as R", 'R.countBy(R.toLower, R.split(" ", text))', "a B b A c"),
  call(
    "simple-statistics",
    "{ quantile, standardDeviation }",
    "[quantile(JSON.parse(text), 0.9), standardDeviation(JSON.parse(text))]",
    "[4,8,15,16,23,42]",
  ),
  call("smol-toml", "{ parse }", "parse(text)", 'a = 1\n[b]\nc = ["x", 2.5]\n'),
  call("sprintf-js", "formats", 'formats.sprintf("%-8s|%05.1f|%x", text, 3.14159, 255)', "left"),
];

const FOURTH_ROUND = [
  call("@msgpack/msgpack", "{ decode, encode }", "decode(encode(JSON.parse(text)))", RECORDS),
  call(
    "@turf/boolean-point-in-polygon",
    "{ booleanPointInPolygon as isInside }",
    'isInside(JSON.parse(text), { type: "Polygon", coordinates: [[[0, 0], [9, 1], [5, 8], [0, 0]]] })',
    "[4, 3.5]",
    "[1, 7]",
  ),
  call(
    "acorn",
    "{ parse }",
    "parse(text, { ecmaVersion: 2020 }).body.map((node) => node.type)",
    "let a = /x/g; if (a) f(`b${a}`);",
  ),
  call("cronstrue", "cronstrue", "cronstrue.toString(text)", "*/5 9-17 * * 1-5"),
  call("d3-format", "{ format }", '[format(",.2f")(text), format(".3s")(text)]', "1234567.891"),
  call(
    "email-addresses",
    "addresses",
    "addresses.parseOneAddress(text)?.address",
    '"A. Reader" <a.b@example.org>',
  ),
  call(
    "expr-eval",
    "expressions",
    "expressions.Parser.evaluate(text, { x: 3 })",
    "2 * x ^ 2 + max(x, 7) / 4",
  ),
  call("fflate", "{ deflateSync, strToU8 }", "[...deflateSync(strToU8(text), { mem: 1 })]", PHRASE),
  call(
    "htmlparser2",
    "{ DomUtils, parseDocument }",
    "DomUtils.textContent(parseDocument(text))",
    "<p>a &amp; <b class=x>b<br>c</p>",
  ),
  call("humanize-duration", "humanize", "humanize(Number(text), { largest: 3 })", "97320000"),
  call(
    "ip-address",
    "{ Address6 }",
    "new Address6(text).startAddress().correctForm()",
    "2001:db8:0:1::5/48",
  ),
  call(
    "jwt-decode",
    "{ jwtDecode }",
    "jwtDecode(text)",
    "eyJhbGciOiJub25lIn0.eyJzdWIiOiJjYWbDqSIsImlhdCI6MTUxNjIzOTAyMn0.",
  ),
  call(
    "markdown-it",
    "MarkdownIt",
    "new MarkdownIt().render(text)",
    "# Title\n\n*one* and [two](https://example.com)\n\n- a\n- b\n",
  ),
  call("proj4", "proj4", 'proj4("EPSG:4326", "EPSG:3857", JSON.parse(text))', "[2.35, 48.85]"),
  call(
    "query-string",
    "queryString",
    "queryString.parse(text, { parseNumbers: true })",
    "?b=2&a=%C3%A9&b=3&c",
  ),
  call("spark-md5", "SparkMD5", "SparkMD5.hash(text)", PHRASE),
  call(
    "tinycolor2",
    "tinycolor",
    "tinycolor(text).lighten(10).toHslString()",
    "#3fa7d6",
    "rgb(10, 20, 30)",
  ),
  call("xss", "xss", "xss(text)", '<a href="/x" onclick="f()">a</a><script>b</script>'),
  call("yaml", "{ parse }", "parse(text)", "a: [1, 2]\nb:\n  - &c c: yes\n    d: 1.5e3\n"),
  call(
    "zod",
    "{ z }",
    "z.object({ items: z.array(z.object({ id: z.number().int(), price: z.number().max(30) })) }).safeParse(JSON.parse(text)).success",
    RECORDS,
  ),
];

const FIFTH_ROUND = [
  call(
    "@js-joda/core",
    "{ LocalDate }",
    "LocalDate.parse(text).plusMonths(13).dayOfWeek().toString()",
    "2021-01-31",
  ),
  call(
    "@turf/area",
    "{ area }",
    'area({ type: "Polygon", coordinates: [JSON.parse(text)] })',
    "[[0,0],[1.5,0],[1,2],[0,0]]",
  ),
  call("bcryptjs", "bcrypt", 'bcrypt.hashSync(text, "$2b$04$abcdefghijklmnopqrstuu")', "secret"),
  call("color", "Color", "Color(text).darken(0.2).rgb().string()", "#3fa7d6", "hsl(20, 50%, 40%)"),
  call("csv-parse/sync", "{ parse }", "parse(text, { columns: true })", 'a,b\n1,"x, y"\n'),
  call(
    "fast-json-patch",
    "patches",
    "patches.compare(JSON.parse(text), { items: [{ id: 1 }] })",
    RECORDS,
  ),
  call(
    "franc-min",
    "{ franc }",
    "franc(text)",
    "Alle Menschen sind frei und gleich an Würde und Rechten geboren",
  ),
  call(
    "graphql",
    "{ parse, print }",
    "print(parse(text))",
    "query Q($a: Int = 1) { user(id: $a) { ...F name } }",
  ),
  call(
    "json-stable-stringify",
    "stringify",
    "stringify(JSON.parse(text))",
    '{"b":[{"z":1,"a":2}],"a":null}',
  ),
  call(
    "linkifyjs",
    "{ find }",
    "find(text).map((link) => link.href)",
    "see example.com/a or mail a@example.org",
  ),
  call(
    "long",
    "Long",
    "Long.fromString(text).multiply(31).shiftRightUnsigned(3).toString()",
    "9007199254740993",
  ),
  call("number-to-words", "words", "words.toWordsOrdinal(text)", "1234567"),
  call(
    "parse5",
    "{ parseFragment, serialize }",
    "serialize(parseFragment(text))",
    "<table><td>a &amp b<p><b>c</table>",
  ),
  call("pretty-bytes", "prettyBytes", "prettyBytes(Number(text))", "1337000"),
  call(
    "sql-formatter",
    "{ formatDialect, mysql }",
    "formatDialect(text, { dialect: mysql })",
    "select a, count(*) from t where b = 'x' group by 1",
  ),
  call("transliteration", "{ transliterate }", "transliterate(text)", "Привет, κόσμε"),
  call("tweetnacl", "nacl", "[...nacl.hash(new TextEncoder().encode(text))]", PHRASE),
  call(
    "underscore",
    "_",
    '_.chain(text.split(" ")).groupBy("length").mapObject(_.size).value()',
    PHRASE,
  ),
  call("url-parse", "parse", "parse(text, true)", "https://u:p@example.org:8080/a?b=1#c"),
  call("xxhashjs", "XXH", "XXH.h64(text, 7).toString(16)", PHRASE),
];

export const CALLS: readonly Call[] = [
  KNOWN,
  FIRST_ROUND,
  SECOND_ROUND,
  THIRD_ROUND,
  FOURTH_ROUND,
  FIFTH_ROUND,
].flat();
