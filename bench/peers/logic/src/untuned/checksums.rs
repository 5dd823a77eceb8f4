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

pub fn internet_checksum(packet: Vec<u8>) -> i32 {
    let pairs = packet.chunks_exact(2);
    let mut sum = pairs
        .remainder()
        .first()
        .map_or(0, |&last| u32::from(last) << 8);
    for pair in pairs {
        sum += u32::from(u16::from_be_bytes([pair[0], pair[1]]));
    }
    while sum > 0xffff {
        sum = (sum & 0xffff) + (sum >> 16);
    }
    (!sum & 0xffff) as i32
}
