//! The workloads on wit-bindgen 0.2, as SingleStore's toolkit has them written.
//!
//! All share one module, so its size says nothing, and only its fuel and time are reported.

wai_bindgen_rust::export!("peer.wai");
wai_bindgen_rust::export!("untuned.wai");

use logic::basics;
use peer::{Entry, Mean, Route};

macro_rules! export {
    ($($label:literal $file:ident::$name:ident($($value:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $name($($value: $type),*) -> $result {
            logic::$file::$name($($value),*)
        }
    )*};
}

struct Untuned;

impl untuned::Untuned for Untuned {
    logic::with_untuned_workloads!(export);
}

struct Peer;

impl peer::Peer for Peer {
    logic::with_workloads!(export);

    fn add(left: i32, right: i32) -> i32 {
        left + right
    }

    fn join_with_commas(words: Vec<String>) -> String {
        words.join(",")
    }

    fn word_count(text: String) -> i32 {
        basics::word_count(&text)
    }

    fn map_keys(counts: Vec<Entry>) -> Vec<String> {
        counts.into_iter().map(|entry| entry.key).collect()
    }

    fn reverse_route(route: Route) -> Route {
        Route {
            origin: route.destination,
            destination: route.origin,
            miles: route.miles,
        }
    }

    fn or_unknown(name: Option<String>) -> String {
        name.unwrap_or_else(|| "unknown".to_owned())
    }

    fn mean_step(state: Mean, value: f64) -> Mean {
        Mean {
            sum: state.sum + value,
            count: state.count + 1,
        }
    }

    fn edit_distance(left: String, right: String) -> i32 {
        basics::edit_distance(&left, &right)
    }

    fn hash32(bytes: Vec<u8>) -> i32 {
        basics::hash32(&bytes)
    }

    fn haversine(
        from_latitude: f64,
        from_longitude: f64,
        to_latitude: f64,
        to_longitude: f64,
    ) -> f64 {
        basics::haversine((from_latitude, from_longitude), (to_latitude, to_longitude))
    }

    fn cosine(left: Vec<u8>, right: Vec<u8>) -> f64 {
        basics::cosine(&left, &right, f32::from_le_bytes)
    }

    fn json_field(document: String, key: String) -> String {
        basics::json_field(&document, &key)
    }

    fn regex_extract(line: String) -> String {
        basics::regex_extract(&line)
    }
}
