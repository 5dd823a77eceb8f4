use regex::Regex;
use std::collections::HashMap;
use std::sync::LazyLock;
use unicode_normalization::UnicodeNormalization;

pub fn collapse_spaces(text: String) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn title_case(text: String) -> String {
    let mut titled = String::with_capacity(text.len());
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 {
            titled.push(' ');
        }
        let mut characters = word.chars();
        if let Some(first) = characters.next() {
            titled.extend(first.to_uppercase());
            titled.push_str(&characters.as_str().to_lowercase());
        }
    }
    titled
}

pub fn mask_email(address: String) -> String {
    let Some((name, domain)) = address.split_once('@') else {
        return address;
    };
    let mut characters = name.chars();
    match characters.next() {
        Some(first) => format!("{first}{}@{domain}", "*".repeat(characters.count())),
        None => address,
    }
}

pub fn to_snake_case(name: String) -> String {
    let mut snake = String::with_capacity(name.len() + 8);
    let mut previous = ' ';
    for character in name.chars() {
        if character.is_ascii_uppercase() && matches!(previous, 'a'..='z' | '0'..='9') {
            snake.push('_');
        }
        snake.push(character);
        previous = character;
    }
    snake.to_lowercase()
}

pub fn escape_html(text: String) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            other => escaped.push(other),
        }
    }
    escaped
}

pub fn commonest_word(text: String) -> String {
    let lower = text.to_lowercase();
    let mut counts = HashMap::new();
    let (mut best, mut most) = ("", 0);
    for word in lower.split_whitespace() {
        let count = counts.entry(word).or_insert(0);
        *count += 1;
        if *count > most {
            (best, most) = (word, *count);
        }
    }
    best.to_owned()
}

pub fn count_vowels(text: String) -> i32 {
    let is_vowel = |character: &char| matches!(character, 'a' | 'e' | 'i' | 'o' | 'u');
    text.to_lowercase().chars().filter(is_vowel).count() as i32
}

pub fn excerpt(text: String, words: i32) -> String {
    let mut parts = text.split(' ').filter(|part| !part.is_empty());
    let kept: Vec<_> = parts.by_ref().take(words as usize).collect();
    kept.join(" ") + if parts.next().is_some() { "..." } else { "" }
}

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
