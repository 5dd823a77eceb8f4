use indexmap::IndexSet;
use percent_encoding::percent_decode_str;
use regex::Regex;
use std::mem::take;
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

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a valid pattern")
}

pub fn csv_fields(line: String) -> Vec<String> {
    let mut fields = Vec::new();
    let mut field = String::new();
    let mut is_quoted = false;
    let mut characters = line.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '"' if is_quoted && characters.next_if_eq(&'"').is_some() => field.push('"'),
            '"' => is_quoted = !is_quoted,
            ',' if !is_quoted => fields.push(take(&mut field)),
            _ => field.push(character),
        }
    }
    fields.push(field);
    fields
}

pub fn duration_in_seconds(duration: String) -> i32 {
    static PART: LazyLock<Regex> = LazyLock::new(|| pattern(r"([0-9]+)\s*([dhms])"));
    PART.captures_iter(&duration)
        .map(|part| {
            let unit_seconds = match &part[2] {
                "d" => 86400,
                "h" => 3600,
                "m" => 60,
                _ => 1,
            };
            part[1].parse().unwrap_or(0) * unit_seconds
        })
        .sum()
}

pub fn browser_of(user_agent: String) -> String {
    static BROWSERS: LazyLock<[(&str, Regex); 4]> = LazyLock::new(|| {
        [
            ("Edge", pattern("Edg/([0-9]+)")),
            ("Firefox", pattern("Firefox/([0-9]+)")),
            ("Chrome", pattern("Chrome/([0-9]+)")),
            ("Safari", pattern("Version/([0-9]+).*Safari")),
        ]
    });
    for (name, pattern) in BROWSERS.iter() {
        if let Some(found) = pattern.captures(&user_agent) {
            return format!("{name} {}", &found[1]);
        }
    }
    "Other".to_owned()
}

pub fn hashtags(post: String) -> Vec<String> {
    static TAG: LazyLock<Regex> = LazyLock::new(|| pattern(r"#[\p{L}\p{N}_]+"));
    let tags: IndexSet<String> = TAG
        .find_iter(&post)
        .map(|tag| tag.as_str()[1..].to_lowercase())
        .collect();
    tags.into_iter().collect()
}
