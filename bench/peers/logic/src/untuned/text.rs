use regex::Regex;
use std::collections::HashSet;
use std::sync::LazyLock;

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

pub fn redact_cards(note: String) -> String {
    static CARD: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?-u)\b(?:\d{4}[ -]?){3}(\d{4})\b").expect("a valid pattern")
    });
    CARD.replace_all(&note, "**** $1").into_owned()
}

pub fn dedent(text: String) -> String {
    let margin = text
        .split('\n')
        .filter_map(|line| line.find(|character: char| !character.is_whitespace()))
        .min()
        .unwrap_or(0);
    let lines: Vec<&str> = text
        .split('\n')
        .map(|line| line.get(margin..).unwrap_or("").trim_end())
        .collect();
    lines.join("\n")
}

pub fn canonical_email(address: String) -> String {
    let cleaned = address.trim().to_lowercase();
    let Some((local, domain)) = cleaned.rsplit_once('@') else {
        return cleaned;
    };
    let mailbox = local.split_once('+').map_or(local, |(mailbox, _)| mailbox);
    match domain {
        "gmail.com" | "googlemail.com" => mailbox.replace('.', "") + "@gmail.com",
        _ => [mailbox, domain].join("@"),
    }
}

pub fn plain_punctuation(text: String) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '‘' | '’' => plain.push('\''),
            '“' | '”' | '„' | '«' | '»' => plain.push('"'),
            '–' | '—' => plain.push('-'),
            '…' => plain.push_str("..."),
            other => plain.push(other),
        }
    }
    plain
}
