// The server's built-in functions, whose names no function may have. An aggregate may.

const NAMES = {
  numbers: `abs acos asin atan atan2 bin bit_count ceil ceiling conv cos cot degrees exp floor ln
    log log10 log2 mod pi pow power radians rand round sigmoid sign sin sqrt tan trunc truncate`,
  text: `aes_decrypt aes_encrypt ascii char char_length character_length charset coercibility
    collation concat concat_ws elt field format from_base64 hex highlight initcap insert instr
    lcase left length locate lower lpad ltrim match md5 octet_length position quote repeat replace
    reverse right rpad rtrim sha1 sha2 soundex space split substr substring substring_index
    to_base64 to_char to_number trim ucase unhex upper`,
  time: `adddate addtime convert_tz curdate current_date current_time current_timestamp curtime
    date date_add date_format date_sub date_trunc datediff day dayname dayofmonth dayofweek
    dayofyear extract from_days from_unixtime hour last_day localtime localtimestamp microsecond
    minute month monthname months_between now quarter sec_to_time str_to_date subdate time
    time_bucket time_format time_to_sec timediff timestamp timestampadd timestampdiff to_days
    to_seconds to_timestamp unix_timestamp utc_date utc_time utc_timestamp week weekday weekofyear
    year`,
  aggregates: `any_value approx_count_distinct approx_count_distinct_accumulate
    approx_count_distinct_combine approx_count_distinct_estimate approx_percentile avg bit_and
    bit_or bit_xor count cume_dist dense_rank first first_value group_concat grouping json_agg lag
    last_value lead max median min nth_value ntile percent_rank percentile_cont percentile_disc
    rank row_number stddev stddev_pop stddev_samp sum var_pop var_samp variance`,
  json: `json_array_contains_double json_array_contains_json json_array_contains_string
    json_array_push_double json_array_push_json json_array_push_string json_delete_key
    json_extract_bigint json_extract_double json_extract_json json_extract_string json_get_type
    json_length json_set_double json_set_json json_set_string json_splice_double json_splice_json
    json_splice_string to_json`,
  vectors: `dot_product euclidean_distance vector_sub`,
  places: `approx_geography_intersects geography_area geography_contains geography_distance
    geography_intersects geography_latitude geography_length geography_longitude geography_point
    geography_within_distance geometry_area geometry_contains geometry_distance geometry_filter
    geometry_intersects geometry_length geometry_point geometry_within_distance geometry_x
    geometry_y`,
  others: `binary cast coalesce collect connection_id convert current_role current_user database
    decode default found_rows greatest icu_version if ifnull inet6_aton inet6_ntoa inet_aton
    inet_ntoa interval least nullif row_count scalar schema sleep source_pos_wait sys_guid
    updatexml uuid values version`,
  operators: "div is like not pivot regexp rlike soundslike",
};

const BUILT_INS: ReadonlySet<string> = new Set(Object.values(NAMES).join(" ").split(/\s+/));

export function isBuiltIn(name: string): boolean {
  return BUILT_INS.has(name.toLowerCase());
}

/** Functions that the list above, which is that of `sql-formatter`, lacks. Not every release has each. */
const OF_SOME_RELEASES = `crc32 create_array isnull json_array_pack json_array_unpack
  json_build_array json_build_object json_keys json_merge_patch json_pretty json_to_array last nvl
  regexp_instr regexp_match regexp_replace regexp_substr row scalar_vector_mul second std strcmp
  to_date user vector_add vector_elements_sum vector_kth_element vector_mul vector_num_elements
  vector_sort vector_subvector vector_sum`.split(/\s+/);

export function mayBeBuiltIn(name: string): boolean {
  return OF_SOME_RELEASES.includes(name.toLowerCase());
}
