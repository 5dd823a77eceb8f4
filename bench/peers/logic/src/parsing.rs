use percent_encoding::percent_decode_str;
use regex::Regex;
use std::sync::LazyLock;

pub fn compare_versions(left: String, right: String) -> i32 {
    let numbers = |version: &str| -> Vec<u32> {
        let parts = version.split('.');
        parts.map(|part| part.parse().unwrap_or(0)).collect()
    };
    let (first, second) = (numbers(&left), numbers(&right));
    let part = |version: &[u32], index: usize| version.get(index).copied().unwrap_or(0);
    (0..first.len().max(second.len()))
        .map(|index| part(&first, index).cmp(&part(&second, index)))
        .find(|order| order.is_ne())
        .map_or(0, |order| order as i32)
}

pub fn query_value(url: String, name: String) -> String {
    let query = url.split('?').nth(1).unwrap_or("");
    query
        .split('&')
        .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
        .find(|(key, _)| *key == name)
        .map(|(_, value)| percent_decode_str(value).decode_utf8_lossy().into_owned())
        .unwrap_or_default()
}

pub fn bytes_served(line: String) -> i32 {
    static LOG_LINE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"^(\S+) \S+ \S+ \[([^\]]+)\] "((?-u:\w)+) (\S+)[^"]*" ([0-9]{3}) ([0-9]+)"#)
            .expect("a valid pattern")
    });
    LOG_LINE
        .captures(&line)
        .filter(|found| &found[3] == "GET" && found[5].parse().is_ok_and(|code: u32| code < 400))
        .map_or(0, |found| found[6].parse().unwrap_or(0))
}

pub fn price_in_cents(mut price: String) -> i32 {
    price.retain(|character| matches!(character, '0'..='9' | '.' | '-'));
    price
        .parse()
        .map_or(0, |amount: f64| (amount * 100.0).round() as i32)
}
