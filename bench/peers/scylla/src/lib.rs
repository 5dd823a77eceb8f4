//! The workloads on ScyllaDB's own SDK.

macro_rules! export {
    ($($label:literal $file:ident::$name:ident($($value:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[cfg(workload = $label)]
        #[scylla_udf::export_udf]
        fn $name($($value: $type),*) -> $result {
            logic::$file::$name($($value),*)
        }
    )*};
}

logic::with_workloads!(export);
logic::with_untuned_workloads!(export);

#[cfg(workload = "add")]
#[scylla_udf::export_udf]
fn add(left: i32, right: i32) -> i32 {
    left + right
}

#[cfg(workload = "join_with_commas")]
#[scylla_udf::export_udf]
fn join_with_commas(words: Vec<String>) -> String {
    words.join(",")
}

#[cfg(workload = "word_count")]
#[scylla_udf::export_udf]
fn word_count(text: String) -> i32 {
    logic::basics::word_count(&text)
}

#[cfg(workload = "map_keys")]
#[scylla_udf::export_udf]
fn map_keys(counts: std::collections::BTreeMap<String, i32>) -> Vec<String> {
    counts.into_keys().collect()
}

#[cfg(workload = "reverse_route")]
#[scylla_udf::export_udt]
struct Route {
    origin: String,
    destination: String,
    miles: i32,
}

#[cfg(workload = "reverse_route")]
#[scylla_udf::export_udf]
fn reverse_route(route: Route) -> Route {
    Route {
        origin: route.destination,
        destination: route.origin,
        miles: route.miles,
    }
}

#[cfg(workload = "or_unknown")]
#[scylla_udf::export_udf]
fn or_unknown(name: Option<String>) -> String {
    name.unwrap_or_else(|| "unknown".to_owned())
}

#[cfg(workload = "mean_step")]
#[scylla_udf::export_udt]
struct Mean {
    sum: f64,
    count: i32,
}

#[cfg(workload = "mean_step")]
#[scylla_udf::export_udf]
fn mean_step(state: Mean, value: f64) -> Mean {
    Mean {
        sum: state.sum + value,
        count: state.count + 1,
    }
}

#[cfg(workload = "edit_distance")]
#[scylla_udf::export_udf]
fn edit_distance(left: String, right: String) -> i32 {
    logic::basics::edit_distance(&left, &right)
}

#[cfg(workload = "hash32")]
#[scylla_udf::export_udf]
fn hash32(bytes: Vec<u8>) -> i32 {
    logic::basics::hash32(&bytes)
}

#[cfg(workload = "haversine")]
#[scylla_udf::export_udf]
fn haversine(from_latitude: f64, from_longitude: f64, to_latitude: f64, to_longitude: f64) -> f64 {
    logic::basics::haversine((from_latitude, from_longitude), (to_latitude, to_longitude))
}

#[cfg(workload = "cosine")]
#[scylla_udf::export_udf]
fn cosine(left: Vec<u8>, right: Vec<u8>) -> f64 {
    logic::basics::cosine(&left, &right, f32::from_be_bytes)
}

#[cfg(workload = "json_field")]
#[scylla_udf::export_udf]
fn json_field(document: String, key: String) -> String {
    logic::basics::json_field(&document, &key)
}

#[cfg(workload = "regex_extract")]
#[scylla_udf::export_udf]
fn regex_extract(line: String) -> String {
    logic::basics::regex_extract(&line)
}
