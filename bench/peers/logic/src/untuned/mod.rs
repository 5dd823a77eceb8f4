//! The untuned workloads, which whoever tunes the compiler should not read. Each file matches one
//! of `bench/workloads/untuned/`.

mod checksums;
mod codecs;
mod dates;
mod geometry;
mod json;
mod packages;
mod parsing;
mod statistics;
mod text;

pub use checksums::*;
pub use codecs::*;
pub use dates::*;
pub use geometry::*;
pub use json::*;
pub use packages::*;
pub use parsing::*;
pub use statistics::*;
pub use text::*;

/// Gives `$export` each untuned workload.
#[macro_export]
macro_rules! with_untuned_workloads {
    ($export:ident) => {
        $export! {
            "search_terms" untuned::search_terms(text: String) -> Vec<String>;
            "redact_cards" untuned::redact_cards(note: String) -> String;
            "dedent" untuned::dedent(text: String) -> String;
            "canonical_email" untuned::canonical_email(address: String) -> String;
            "plain_punctuation" untuned::plain_punctuation(text: String) -> String;
            "page_numbers" untuned::page_numbers(ranges: String) -> Vec<i32>;
            "preferred_language" untuned::preferred_language(header: String, supported: Vec<String>) -> String;
            "decimal_degrees" untuned::decimal_degrees(coordinate: String) -> f64;
            "resolve_path" untuned::resolve_path(base: String, path: String) -> String;
            "internet_checksum" untuned::internet_checksum(packet: Vec<u8>) -> i32;
            "is_vin" untuned::is_vin(text: String) -> bool;
            "decode_varints" untuned::decode_varints(bytes: Vec<u8>) -> Vec<i32>;
            "decode_quoted_printable" untuned::decode_quoted_printable(body: String) -> String;
            "renewal_date" untuned::renewal_date(start: String, months: i32) -> String;
            "time_ago" untuned::time_ago(moment: String, now: String) -> String;
            "maximum_drawdown" untuned::maximum_drawdown(prices: Vec<f64>) -> f64;
            "gini_coefficient" untuned::gini_coefficient(incomes: Vec<f64>) -> f64;
            "net_promoter_score" untuned::net_promoter_score(ratings: Vec<i32>) -> i32;
            "compass_heading" untuned::compass_heading(from_latitude: f64, from_longitude: f64, to_latitude: f64, to_longitude: f64) -> String;
            "simplify_track" untuned::simplify_track(xs: Vec<f64>, ys: Vec<f64>, tolerance: f64) -> Vec<i32>;
            "flatten_json" untuned::flatten_json(document: String) -> String;
            "gross_by_genre" untuned::gross_by_genre(document: String) -> String;
            "uuid_of_url" untuned::uuid_of_url(url: String) -> String;
            "is_in_subnet" untuned::is_in_subnet(address: String, subnet: String) -> bool;
        }
    };
}
