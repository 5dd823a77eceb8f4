pub fn adler32(bytes: Vec<u8>) -> i32 {
    let (mut low, mut high) = (1, 0);
    for byte in bytes {
        low = (low + u32::from(byte)) % 65521;
        high = (high + low) % 65521;
    }
    (high << 16 | low) as i32
}

pub fn is_isbn(text: String) -> bool {
    let digits = text.chars().filter(|&character| character != '-');
    let digits: Option<Vec<u32>> = digits.map(|digit| digit.to_digit(10)).collect();
    digits.is_some_and(|digits| {
        let weighted = digits.iter().zip([1, 3].iter().cycle());
        let sum: u32 = weighted.map(|(digit, weight)| digit * weight).sum();
        digits.len() == 13 && sum.is_multiple_of(10)
    })
}

pub fn bucket_of(key: String, buckets: i32) -> i32 {
    let step = |hash: i32, unit: u16| hash.wrapping_mul(31).wrapping_add(unit.into());
    (key.encode_utf16().fold(0, step).unsigned_abs() % buckets as u32) as i32
}

pub fn nmea_checksum(sentence: String) -> String {
    let body = sentence.bytes().skip(1).take_while(|&byte| byte != b'*');
    format!("{:02X}", body.fold(0, |total, byte| total ^ byte))
}

pub fn is_iban(mut text: String) -> bool {
    text.retain(|character| character != ' ');
    let iban = text.as_bytes();
    let is_well_formed = (15..=34).contains(&iban.len())
        && iban[..2].iter().all(u8::is_ascii_alphabetic)
        && iban[2..4].iter().all(u8::is_ascii_digit);
    if !is_well_formed {
        return false;
    }
    let mut rotated = iban[4..].iter().chain(&iban[..4]);
    let remainder = rotated.try_fold(0, |remainder, &byte| {
        let value = char::from(byte).to_digit(36)?;
        let scale = if value < 10 { 10 } else { 100 };
        Some((remainder * scale + value) % 97)
    });
    remainder == Some(1)
}
