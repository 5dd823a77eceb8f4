pub fn decode_varints(bytes: Vec<u8>) -> Vec<i32> {
    let mut values = Vec::new();
    let (mut value, mut shift) = (0, 0);
    for byte in bytes {
        value |= i32::from(byte & 0x7f) << shift;
        if byte & 0x80 != 0 {
            shift += 7;
        } else {
            values.push(value);
            (value, shift) = (0, 0);
        }
    }
    values
}

pub fn decode_quoted_printable(body: String) -> String {
    let digit = |byte: u8| char::from(byte).to_digit(16).unwrap_or(0) as u8;
    let mut bytes = Vec::with_capacity(body.len());
    let mut rest = body.as_bytes();
    loop {
        rest = match rest {
            [b'=', b'\r', b'\n', tail @ ..] | [b'=', b'\n', tail @ ..] => tail,
            [b'=', high, low, tail @ ..] => {
                bytes.push(digit(*high) << 4 | digit(*low));
                tail
            }
            [byte, tail @ ..] => {
                bytes.push(*byte);
                tail
            }
            [] => return String::from_utf8_lossy(&bytes).into_owned(),
        };
    }
}
