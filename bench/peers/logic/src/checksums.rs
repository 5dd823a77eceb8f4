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
