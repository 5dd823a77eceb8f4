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

fn vin_value(byte: u8) -> Option<u8> {
    match byte {
        b'0'..=b'9' => Some(byte - b'0'),
        b'A'..=b'H' => Some(byte - b'A' + 1),
        b'J'..=b'N' | b'P' | b'R' => Some(byte - b'J' + 1),
        b'S'..=b'Z' => Some(byte - b'S' + 2),
        _ => None,
    }
}

pub fn is_vin(mut text: String) -> bool {
    const WEIGHTS: [usize; 17] = [8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2];
    text.make_ascii_uppercase();
    let vin = text.as_bytes();
    if vin.len() != WEIGHTS.len() {
        return false;
    }
    let sum: Option<usize> = vin
        .iter()
        .zip(WEIGHTS)
        .map(|(&byte, weight)| Some(usize::from(vin_value(byte)?) * weight))
        .sum();
    sum.is_some_and(|sum| vin[8] == b"0123456789X"[sum % 11])
}
