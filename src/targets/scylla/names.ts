// The names that CQL's grammar treats specially. They come from `Cql.g`, over all releases.

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(/\s+/));
}

const RESERVED = words(
  `add allow alter and ann apply asc authorize batch begin by cast columnfamily concurrency create
  default delete drop entries false from full grant if in index infinity insert
  into is keyspace limit materialized modify nan norecursive not null of on or order primary rename
  replace revoke schema scylla_clustering_bound scylla_counter_shard_list scylla_timeuuid_list_index
  select set similarity_cosine similarity_dot_product similarity_euclidean table
  text_search_indexing to token true truncate unlogged unset update use using
  vector_search_indexing view where with`,
);

const NATIVE_TYPES = `ascii bigint blob boolean counter date decimal double duration float inet int
  smallint text time timestamp timeuuid tinyint uuid varchar varint`;

/** The server stores these without quotes, since they can name a column, and then cannot read them. */
const UNREADABLE_TYPES = words(
  `${NATIVE_TYPES} empty count ttl writetime byte complex enum interval macaddr bitstring`,
);

/** They can name a column but not a function, so a schema dump wrongly leaves them bare. */
const UNDUMPABLE_FUNCTIONS = words("key ttl writetime");

const BUILT_INS = new Set([
  ...words(
    `token tojson fromjson min max count sum avg now uuid set_intersection ann bm25 similarity_cosine
    similarity_dot_product similarity_euclidean mintimeuuid maxtimeuuid dateof unixtimestampof
    currentdate currenttime currenttimestamp currenttimeuuid todate totimestamp tounixtimestamp`,
  ),
  ...[...words(NATIVE_TYPES)].flatMap((type) => [`${type}asblob`, `blobas${type}`]),
]);

/** Without quotes, a call of one of these is a form of the grammar. */
const SELECTORS = words("cast ttl writetime");

function isPlain(name: string): boolean {
  return /^[a-z][a-z0-9_]*$/.test(name) && !RESERVED.has(name);
}

export function isUnreadableTypeName(name: string): boolean {
  return UNREADABLE_TYPES.has(name);
}

/** What goes wrong for a query that calls a function by its bare name. */
export function troubleWithCall(name: string): "built-in" | "selector" | "quotes" | undefined {
  if (BUILT_INS.has(name)) return "built-in";
  if (SELECTORS.has(name)) return "selector";
  return isPlain(name) && !UNDUMPABLE_FUNCTIONS.has(name) ? undefined : "quotes";
}

export function isUndumpableFunctionName(name: string): boolean {
  return UNDUMPABLE_FUNCTIONS.has(name);
}

/** A schema dump prints them without quotes. No query names one, so any that needs quotes can change. */
export function plainParameterNames(names: readonly string[]): string[] {
  const taken = new Set(names.filter(isPlain));
  return names.map((name, index) => {
    if (isPlain(name)) return name;
    let plain = RESERVED.has(name) ? `${name}_` : `argument${index + 1}`;
    while (taken.has(plain)) plain += "_";
    taken.add(plain);
    return plain;
  });
}
