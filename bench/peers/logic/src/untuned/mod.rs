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
            "strip_tags" untuned::strip_tags(html: String) -> String;
            "normalise_phone" untuned::normalise_phone(phone: String, country_code: String) -> String;
            "remove_accents" untuned::remove_accents(text: String) -> String;
            "search_terms" untuned::search_terms(text: String) -> Vec<String>;
            "display_name" untuned::display_name(listed: String) -> String;
            "csv_fields" untuned::csv_fields(line: String) -> Vec<String>;
            "duration_in_seconds" untuned::duration_in_seconds(duration: String) -> i32;
            "browser_of" untuned::browser_of(user_agent: String) -> String;
            "hashtags" untuned::hashtags(post: String) -> Vec<String>;
            "is_iban" untuned::is_iban(text: String) -> bool;
            "internet_checksum" untuned::internet_checksum(packet: Vec<u8>) -> i32;
            "encode_polyline" untuned::encode_polyline(latitudes: Vec<f64>, longitudes: Vec<f64>) -> String;
            "decode_varints" untuned::decode_varints(bytes: Vec<u8>) -> Vec<i32>;
            "add_business_days" untuned::add_business_days(day: String, count: i32) -> String;
            "age_in_years" untuned::age_in_years(birthday: String, today: String) -> i32;
            "correlation" untuned::correlation(first: Vec<f64>, second: Vec<f64>) -> f64;
            "maximum_drawdown" untuned::maximum_drawdown(prices: Vec<f64>) -> f64;
            "label_entropy" untuned::label_entropy(labels: Vec<String>) -> f64;
            "is_inside_polygon" untuned::is_inside_polygon(xs: Vec<f64>, ys: Vec<f64>, x: f64, y: f64) -> bool;
            "compass_heading" untuned::compass_heading(from_latitude: f64, from_longitude: f64, to_latitude: f64, to_longitude: f64) -> String;
            "flatten_json" untuned::flatten_json(document: String) -> String;
            "gross_by_genre" untuned::gross_by_genre(document: String) -> String;
            "uuid_of_url" untuned::uuid_of_url(url: String) -> String;
            "is_in_subnet" untuned::is_in_subnet(address: String, subnet: String) -> bool;
        }
    };
}
