use semver::Version;
use sha2::{Digest, Sha256};

pub fn sha256_hex(bytes: Vec<u8>) -> String {
    hex::encode(Sha256::digest(bytes))
}

pub fn to_base58(bytes: Vec<u8>) -> String {
    bs58::encode(bytes).into_string()
}

pub fn levenshtein(left: String, right: String) -> i32 {
    rapidfuzz::distance::levenshtein::distance(left.chars(), right.chars()) as i32
}

pub fn is_newer(left: String, right: String) -> bool {
    let parse = |text: &str| Version::parse(text).expect("a version");
    parse(&left).cmp_precedence(&parse(&right)).is_gt()
}
