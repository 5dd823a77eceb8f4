use regex::Regex;
use std::sync::LazyLock;

pub fn page_numbers(ranges: String) -> Vec<i32> {
    let mut pages = Vec::new();
    for range in ranges.split(',') {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        if let (Ok(first), Ok(last)) = (first.trim().parse::<i32>(), last.trim().parse()) {
            pages.extend(first..=last);
        }
    }
    pages
}

pub fn preferred_language(header: String, supported: Vec<String>) -> String {
    header
        .split(',')
        .map(|entry| {
            let entry = entry.trim();
            let (tag, quality) = match entry.split_once(";q=") {
                Some((tag, weight)) => (tag, weight.parse().unwrap_or(0.0)),
                None => (entry, 1.0_f64),
            };
            (tag.split('-').next().unwrap_or(tag), quality)
        })
        .filter(|(language, _)| supported.iter().any(|each| each == language))
        .min_by(|left, right| right.1.total_cmp(&left.1))
        .map_or("en", |(language, _)| language)
        .to_owned()
}

pub fn decimal_degrees(coordinate: String) -> f64 {
    static COORDINATE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"^([0-9]+)°\s*([0-9]+)'\s*([0-9]+(?:\.[0-9]+)?)"\s*([NSEW])$"#)
            .expect("a valid pattern")
    });
    let found = COORDINATE
        .captures(coordinate.trim())
        .expect("a coordinate");
    let (_, [degrees, minutes, seconds, side]) = found.extract();
    let number = |digits: &str| digits.parse::<f64>().expect("a number");
    let angle = number(degrees) + number(minutes) / 60.0 + number(seconds) / 3600.0;
    match side {
        "S" | "W" => -angle,
        _ => angle,
    }
}

pub fn resolve_path(base: String, path: String) -> String {
    let start = if path.starts_with('/') { "" } else { &base };
    let mut segments = Vec::new();
    for segment in start.split('/').chain(path.split('/')) {
        match segment {
            "" | "." => {}
            ".." => {
                segments.pop();
            }
            name => segments.push(name),
        }
    }
    format!("/{}", segments.join("/"))
}
