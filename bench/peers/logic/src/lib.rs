//! The workloads in plain Rust, for both vendors' tools. Each file matches one of `bench/workloads/`.

pub mod basics;
pub mod checksums;
pub mod codecs;
pub mod dates;
pub mod geometry;
pub mod idioms;
pub mod json;
pub mod packages;
pub mod parsing;
pub mod statistics;
pub mod text;
pub mod untuned;

/// Gives `$export` each workload that has the same signature on both tools.
#[macro_export]
macro_rules! with_workloads {
    ($export:ident) => {
        $export! {
            "collapse_spaces" text::collapse_spaces(text: String) -> String;
            "title_case" text::title_case(text: String) -> String;
            "mask_email" text::mask_email(address: String) -> String;
            "to_snake_case" text::to_snake_case(name: String) -> String;
            "escape_html" text::escape_html(text: String) -> String;
            "commonest_word" text::commonest_word(text: String) -> String;
            "count_vowels" text::count_vowels(text: String) -> i32;
            "excerpt" text::excerpt(text: String, words: i32) -> String;
            "strip_tags" text::strip_tags(html: String) -> String;
            "normalise_phone" text::normalise_phone(phone: String, country_code: String) -> String;
            "remove_accents" text::remove_accents(text: String) -> String;
            "display_name" text::display_name(listed: String) -> String;
            "compare_versions" parsing::compare_versions(left: String, right: String) -> i32;
            "query_value" parsing::query_value(url: String, name: String) -> String;
            "bytes_served" parsing::bytes_served(line: String) -> i32;
            "price_in_cents" parsing::price_in_cents(price: String) -> i32;
            "csv_fields" parsing::csv_fields(line: String) -> Vec<String>;
            "duration_in_seconds" parsing::duration_in_seconds(duration: String) -> i32;
            "browser_of" parsing::browser_of(user_agent: String) -> String;
            "hashtags" parsing::hashtags(post: String) -> Vec<String>;
            "adler32" checksums::adler32(bytes: Vec<u8>) -> i32;
            "is_isbn" checksums::is_isbn(text: String) -> bool;
            "bucket_of" checksums::bucket_of(key: String, buckets: i32) -> i32;
            "nmea_checksum" checksums::nmea_checksum(sentence: String) -> String;
            "is_iban" checksums::is_iban(text: String) -> bool;
            "to_hex" codecs::to_hex(bytes: Vec<u8>) -> String;
            "short_code" codecs::short_code(id: i32) -> String;
            "run_lengths" codecs::run_lengths(text: String) -> String;
            "to_roman" codecs::to_roman(year: i32) -> String;
            "encode_polyline" codecs::encode_polyline(latitudes: Vec<f64>, longitudes: Vec<f64>) -> String;
            "days_between" dates::days_between(from: String, to: String) -> i32;
            "clock_time" dates::clock_time(seconds: i32) -> String;
            "quarter_of" dates::quarter_of(epoch_seconds: i32) -> String;
            "start_of_week" dates::start_of_week(day: String) -> String;
            "add_business_days" dates::add_business_days(day: String, count: i32) -> String;
            "age_in_years" dates::age_in_years(birthday: String, today: String) -> i32;
            "standard_deviation" statistics::standard_deviation(values: Vec<f64>) -> f64;
            "percentile" statistics::percentile(values: Vec<f64>, share: f64) -> f64;
            "moving_average" statistics::moving_average(values: Vec<f64>, size: i32) -> Vec<f64>;
            "histogram" statistics::histogram(values: Vec<f64>, bins: i32) -> Vec<i32>;
            "correlation" statistics::correlation(first: Vec<f64>, second: Vec<f64>) -> f64;
            "label_entropy" statistics::label_entropy(labels: Vec<String>) -> f64;
            "geohash" geometry::geohash(latitude: f64, longitude: f64, precision: i32) -> String;
            "polygon_area" geometry::polygon_area(xs: Vec<f64>, ys: Vec<f64>) -> f64;
            "nearest_point" geometry::nearest_point(xs: Vec<f64>, ys: Vec<f64>, x: f64, y: f64) -> i32;
            "map_tile" geometry::map_tile(latitude: f64, longitude: f64, zoom: i32) -> String;
            "is_inside_polygon" geometry::is_inside_polygon(xs: Vec<f64>, ys: Vec<f64>, x: f64, y: f64) -> bool;
            "basket_total" json::basket_total(document: String) -> f64;
            "missing_fields" json::missing_fields(document: String) -> Vec<String>;
            "tags_as_json" json::tags_as_json(title: String, tags: Vec<String>) -> String;
            "without_field" json::without_field(document: String, key: String) -> String;
            "sha256_hex" packages::sha256_hex(bytes: Vec<u8>) -> String;
            "to_base58" packages::to_base58(bytes: Vec<u8>) -> String;
            "levenshtein" packages::levenshtein(left: String, right: String) -> i32;
            "is_newer" packages::is_newer(left: String, right: String) -> bool;
            "passes_luhn" idioms::passes_luhn(card: String) -> bool;
            "slug" idioms::slug(title: String) -> String;
            "common_subsequence" idioms::common_subsequence(left: String, right: String) -> i32;
            "rot13" idioms::rot13(text: String) -> String;
            "crc32" idioms::crc32(text: String) -> i32;
            "address_as_number" idioms::address_as_number(address: String) -> f64;
            "hash64" idioms::hash64(bytes: Vec<u8>) -> i64;
            "top_three" idioms::top_three(scores: Vec<i32>) -> Vec<i32>;
        }
    };
}
