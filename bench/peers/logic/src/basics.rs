use regex::Regex;
use std::sync::LazyLock;

pub fn word_count(text: &str) -> i32 {
    text.split(' ').filter(|word| !word.is_empty()).count() as i32
}

pub fn edit_distance(left: &str, right: &str) -> i32 {
    let right: Vec<char> = right.chars().collect();
    let mut previous: Vec<usize> = (0..=right.len()).collect();
    let mut current = previous.clone();
    for (row, first) in left.chars().enumerate() {
        current[0] = row + 1;
        for (column, &second) in right.iter().enumerate() {
            let substitution = previous[column] + usize::from(first != second);
            current[column + 1] = substitution
                .min(previous[column + 1] + 1)
                .min(current[column] + 1);
        }
        std::mem::swap(&mut previous, &mut current);
    }
    previous[right.len()] as i32
}

pub fn hash32(bytes: &[u8]) -> i32 {
    let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    bytes.iter().fold(0x811c_9dc5, step) as i32
}

pub fn haversine(from: (f64, f64), to: (f64, f64)) -> f64 {
    let north = ((to.0 - from.0).to_radians() / 2.0).sin();
    let east = ((to.1 - from.1).to_radians() / 2.0).sin();
    let shrink = from.0.to_radians().cos() * to.0.to_radians().cos();
    2.0 * 6371.0 * (north * north + shrink * east * east).sqrt().asin()
}

/// Neither tool has a vector type, so a vector comes as its bytes.
pub fn cosine(left: &[u8], right: &[u8], decode: impl Fn([u8; 4]) -> f32) -> f64 {
    let (mut dot, mut left_squares, mut right_squares) = (0.0, 0.0, 0.0);
    for (first, second) in left.as_chunks().0.iter().zip(right.as_chunks().0) {
        let (first, second) = (f64::from(decode(*first)), f64::from(decode(*second)));
        dot += first * second;
        left_squares += first * first;
        right_squares += second * second;
    }
    dot / f64::sqrt(left_squares * right_squares)
}

pub fn json_field(document: &str, key: &str) -> String {
    let value: serde_json::Value = serde_json::from_str(document).expect("a JSON document");
    value[key].as_str().unwrap_or_default().to_owned()
}

pub fn regex_extract(line: &str) -> String {
    static ADDRESS: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"[a-z0-9._]+@([a-z0-9-]+\.[a-z.]+)").expect("a valid pattern")
    });
    ADDRESS
        .captures(line)
        .map_or_else(String::new, |found| found[1].to_owned())
}
