use regex::Regex;
use std::collections::HashSet;
use std::sync::LazyLock;
use unicode_normalization::UnicodeNormalization;

pub fn strip_tags(html: String) -> String {
    static TAG: LazyLock<Regex> = LazyLock::new(|| Regex::new("<[^>]*>").expect("a valid pattern"));
    TAG.replace_all(&html, "")
        .replace("&nbsp;", " ")
        .replace("&amp;", "&")
        .trim()
        .to_owned()
}

pub fn normalise_phone(phone: String, country_code: String) -> String {
    let digits: String = phone.chars().filter(char::is_ascii_digit).collect();
    if digits.len() < 7 {
        String::new()
    } else if phone.trim_start().starts_with('+') {
        format!("+{digits}")
    } else if let Some(international) = digits.strip_prefix("00") {
        format!("+{international}")
    } else {
        let national = digits.strip_prefix('0').unwrap_or(&digits);
        format!("+{country_code}{national}")
    }
}

pub fn remove_accents(text: String) -> String {
    text.nfd()
        .filter(|character| !matches!(character, '\u{300}'..='\u{36f}'))
        .collect()
}

fn is_separator(character: char) -> bool {
    character.is_whitespace()
        || matches!(
            character,
            '.' | ',' | ':' | ';' | '!' | '?' | '\'' | '"' | '(' | ')'
        )
}

pub fn search_terms(text: String) -> Vec<String> {
    static STOP_WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        "a an and at by for from in is of on the to with der die das und ist le la les de et"
            .split(' ')
            .collect()
    });
    text.to_lowercase()
        .split(is_separator)
        .filter(|word| !word.is_empty() && !STOP_WORDS.contains(word))
        .map(str::to_owned)
        .collect()
}

pub fn display_name(listed: String) -> String {
    let mut parts = listed.split(',').map(str::trim);
    let family = parts.next().unwrap_or("");
    let given = parts.next().unwrap_or("");
    let mut shown = String::with_capacity(listed.len());
    for initial in given.split(' ').filter_map(|name| name.chars().next()) {
        shown.extend(initial.to_uppercase());
        shown.push_str(". ");
    }
    shown + family
}
