pub fn passes_luhn(card: String) -> bool {
    let digits = card.chars().rev().filter_map(|digit| digit.to_digit(10));
    let sum: u32 = digits
        .enumerate()
        .map(|(index, digit)| if index % 2 == 1 { digit * 2 } else { digit })
        .map(|value| if value > 9 { value - 9 } else { value })
        .sum();
    sum.is_multiple_of(10)
}

pub fn slug(title: String) -> String {
    let lower = title.to_lowercase();
    let words = lower.split(|character: char| !character.is_ascii_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join("-")
}

pub fn common_subsequence(left: String, right: String) -> i32 {
    let left: Vec<char> = left.chars().collect();
    let right: Vec<char> = right.chars().collect();
    let mut table = vec![vec![0; right.len() + 1]; left.len() + 1];
    for row in 1..=left.len() {
        for column in 1..=right.len() {
            table[row][column] = if left[row - 1] == right[column - 1] {
                table[row - 1][column - 1] + 1
            } else {
                table[row - 1][column].max(table[row][column - 1])
            };
        }
    }
    table[left.len()][right.len()]
}

pub fn rot13(text: String) -> String {
    let rotate = |character: char| match character {
        'a'..='z' => ((character as u8 - b'a' + 13) % 26 + b'a').into(),
        'A'..='Z' => ((character as u8 - b'A' + 13) % 26 + b'A').into(),
        other => other,
    };
    text.chars().map(rotate).collect()
}

static CRC_TABLE: [u32; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < table.len() {
        let (mut value, mut bit) = (byte as u32, 0);
        while bit < 8 {
            value = ((value & 1) * 0xedb8_8320) ^ (value >> 1);
            bit += 1;
        }
        table[byte] = value;
        byte += 1;
    }
    table
};

pub fn crc32(text: String) -> i32 {
    let step = |crc: u32, byte: u8| CRC_TABLE[usize::from(crc as u8 ^ byte)] ^ (crc >> 8);
    !text.bytes().fold(u32::MAX, step) as i32
}

pub fn address_as_number(address: String) -> f64 {
    let step = |total: f64, part: &str| total * 256.0 + f64::from(part.parse().unwrap_or(0u32));
    address.split('.').fold(0.0, step)
}

pub fn hash64(bytes: Vec<u8>) -> i64 {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step) as i64
}

pub fn top_three(mut scores: Vec<i32>) -> Vec<i32> {
    scores.sort_unstable_by(|left, right| right.cmp(left));
    scores.truncate(3);
    scores
}
