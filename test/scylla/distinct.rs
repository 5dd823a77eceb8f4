use std::collections::BTreeSet;

/// The squares modulo the prime 1009, of which there are 505.
pub fn distinct_squares(count: i32) -> i32 {
    let mut seen = BTreeSet::new();
    for number in 0..i64::from(count) {
        seen.insert(number * number % 1009);
    }
    seen.len() as i32
}
