//! Numbers as text.

use crate::string::{self, Str};

pub fn integer_to_text(value: i64) -> Str {
    let mut digits = [b'-'; 20];
    let mut start = digits.len();
    let mut rest = value.unsigned_abs();
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (rest % 10) as u8;
        rest /= 10;
        start -= 1;
        if rest == 0 {
            break;
        }
    }
    string::from_bytes(&digits[start - usize::from(value < 0)..])
}

pub fn to_text(value: f64) -> Str {
    string::from_bytes(ryu_js::Buffer::new().format(value).as_bytes())
}
