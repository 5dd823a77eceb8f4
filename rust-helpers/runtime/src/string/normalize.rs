//! Unicode's normal forms. Each has its own function, so that a module holds only its tables.

use super::points::{map_well_formed, push_point};
use super::{length, Str};
use unicode_normalization::UnicodeNormalization;

macro_rules! normal_form {
    ($name:ident, $form:ident) => {
        pub fn $name(text: &Str) -> Str {
            if length(text) == text.size() {
                return text.clone();
            }
            map_well_formed(text, |valid, target| {
                for character in valid.$form() {
                    push_point(target, character.into());
                }
            })
        }
    };
}

normal_form!(to_nfc, nfc);
normal_form!(to_nfd, nfd);
normal_form!(to_nfkc, nfkc);
normal_form!(to_nfkd, nfkd);
