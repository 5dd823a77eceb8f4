// The one table of types. `udfc types` and docs/types.md print it, and a test holds the targets to it.

export interface TypeRow {
  readonly typescript: string;
  /** What the body sees. */
  readonly value: string;
  readonly cql: string;
  readonly sql: string;
  /** In the Wasm function that SingleStore calls, inside any SQL wrapper. */
  readonly wit: string;
  /** In a `@rust` body. */
  readonly rust: string;
  /** As `udfc run` reads and prints it. */
  readonly json: string;
}

function row(...cells: [string, string, string, string, string, string, string]): TypeRow {
  const [typescript, value, cql, sql, wit, rust, json] = cells;
  return { typescript, value, cql, sql, wit, rust, json };
}

// prettier-ignore
export const TYPE_TABLE: readonly TypeRow[] = [
  row("boolean", "boolean", "boolean", "BOOL", "bool", "bool", "true"),
  row("number", "number", "double", "DOUBLE", "float64", "f64", "1.5"),
  row("Float", "number", "float", "FLOAT", "float32", "f32", "1.5"),
  row("TinyInt", "number", "tinyint", "TINYINT", "s8", "i8", "-7"),
  row("SmallInt", "number", "smallint", "SMALLINT", "s16", "i16", "-7"),
  row("Int", "number", "int", "INT", "s32", "i32", "-7"),
  row("bigint", "bigint", "bigint", "BIGINT", "s64", "i64", "9007199254740993"),
  row("Counter", "bigint", "counter", "BIGINT", "s64", "scylla_udf::Counter", "12"),
  row("Varint", "bigint", "varint", "DECIMAL(65,0)", "string", "num_bigint::BigInt", "100000000000000000001"),
  row("Decimal", "exact string", "decimal", "DECIMAL(65,30)", "string", "bigdecimal::BigDecimal", '"12.50"'),
  row("Decimal<P, S>", "exact string", "decimal", "DECIMAL(P,S)", "string", "bigdecimal::BigDecimal", '"12.50"'),
  row("string", "string", "text", "LONGTEXT", "string", "String", '"héllo"'),
  row("Ascii", "string", "ascii", "LONGTEXT", "string", "String", '"hello"'),
  row('"a" | "b"', "string, checked on entry", "text", "LONGTEXT", "string", "String", '"a"'),
  row("Uint8Array", "Uint8Array", "blob", "LONGBLOB", "list<u8>", "Vec<u8>", '"0xcafe"'),
  row("Date", "Date", "timestamp", "DATETIME(6)", "string", "scylla_udf::Timestamp", '"2024-02-29T13:30:00.000Z"'),
  row("LocalDate", "ISO string", "date", "DATE", "string", "chrono::NaiveDate", '"2024-02-29"'),
  row("LocalTime", "ISO string", "time", "TIME(6)", "string", "scylla_udf::Time", '"13:30:00"'),
  row("Duration", "{ months, days, nanoseconds }", "duration", "RECORD(months INT, days INT, nanoseconds BIGINT)", "record", "scylla_udf::CqlDuration", '{"months":1,"days":2,"nanoseconds":3}'),
  row("Uuid", "canonical string", "uuid", "LONGTEXT", "string", "uuid::Uuid", '"f47ac10b-58cc-4372-a567-0e02b2c3d479"'),
  row("TimeUuid", "canonical string", "timeuuid", "LONGTEXT", "string", "uuid::Uuid", '"50554d6e-29bb-11e5-b345-feff819cdc9f"'),
  row("Inet", "canonical string", "inet", "LONGTEXT", "string", "std::net::IpAddr", '"192.0.2.1"'),
  row("T[]", "array", "list<T>", "ARRAY(T)", "list<T>", "Vec<T>", "[1,2]"),
  row("Set<T>", "Set", "set<T>", "ARRAY(T)", "list<T>", "BTreeSet<T>", "[1,2]"),
  row("Map<K, V>", "Map", "map<K, V>", "ARRAY(RECORD(key K, value V))", "list<record>", "BTreeMap<K, V>", "[[1,2]]"),
  row("Record<string, V>", "object", "map<text, V>", "ARRAY(RECORD(key LONGTEXT, value V))", "list<record>", "BTreeMap<String, V>", '{"k":1}'),
  row("[A, B]", "array", "tuple<A, B>", "RECORD(a A, b B)", "record", "(A, B)", "[1,2]"),
  row("{ x: A, y: B }", "object", "Name", "RECORD(x A, y B)", "record", "Name", '{"x":1,"y":2}'),
  row("T | null", "T or null", "T", "T", "record", "Option<T>", "null"),
  row("T | undefined", "T or undefined", "T", "T", "record", "Option<T>", "null"),
  row("Frozen<T[]>", "array", "frozen<list<T>>", "ARRAY(T)", "list<T>", "Vec<T>", "[1,2]"),
  row("Json<T>", "T, parsed and checked", "text", "JSON", "string", "String", "1"),
  row('Vector<N, "F32">', "Float32Array", "vector<float, N>", "VECTOR(N, F32)", "list<u8>", "Vec<f32>", "[0.5,1]"),
  row("Table<{ x: A, y: B }>", "array or generator, result only", "list<frozen<Name>>", "TABLE(x A, y B)", "list<record>", "Vec<Name>", '[{"x":1,"y":2}]'),
];
