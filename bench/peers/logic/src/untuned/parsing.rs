use indexmap::IndexSet;
use regex::Regex;
use std::mem::take;
use std::sync::LazyLock;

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
