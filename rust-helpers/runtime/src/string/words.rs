//! Short lists of names, kept as one text.

use super::Str;

/// Whether `word` is one of the space-separated words of `list`.
pub fn is_listed(word: &Str, list: &Str) -> bool {
    !word.is_empty()
        && list
            .bytes()
            .split(|&byte| byte == b' ')
            .any(|each| each == word.bytes())
}
