pub fn to_hex(bytes: Vec<u8>) -> String {
    hex::encode(bytes)
}

pub fn short_code(id: i32) -> String {
    const BASE62: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    let mut digits = Vec::new();
    let mut rest = id as usize;
    loop {
        digits.push(BASE62[rest % 62]);
        rest /= 62;
        if rest == 0 {
            return digits.into_iter().rev().map(char::from).collect();
        }
    }
}

pub fn run_lengths(text: String) -> String {
    let mut encoded = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let mut run = 1;
        while characters.next_if_eq(&character).is_some() {
            run += 1;
        }
        if run > 1 {
            encoded.push_str(&run.to_string());
        }
        encoded.push(character);
    }
    encoded
}

pub fn to_roman(year: i32) -> String {
    const VALUES: [i32; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    const NUMERALS: [&str; 13] = [
        "M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I",
    ];
    let mut roman = String::new();
    let mut rest = year;
    for (value, numeral) in VALUES.into_iter().zip(NUMERALS) {
        while rest >= value {
            roman.push_str(numeral);
            rest -= value;
        }
    }
    roman
}

fn push_step(polyline: &mut String, step: i32) {
    let mut rest = if step < 0 { !(step << 1) } else { step << 1 };
    while rest >= 0x20 {
        polyline.push(char::from((0x20 | (rest & 0x1f)) as u8 + 63));
        rest >>= 5;
    }
    polyline.push(char::from(rest as u8 + 63));
}

pub fn encode_polyline(latitudes: Vec<f64>, longitudes: Vec<f64>) -> String {
    // Halves go up, as in JavaScript, where `round` would take them away from zero.
    let scale = |degrees: f64| (degrees * 1e5 + 0.5).floor() as i32;
    let mut polyline = String::new();
    let mut previous = (0, 0);
    for (latitude, longitude) in latitudes.into_iter().zip(longitudes) {
        let point = (scale(latitude), scale(longitude));
        push_step(&mut polyline, point.0 - previous.0);
        push_step(&mut polyline, point.1 - previous.1);
        previous = point;
    }
    polyline
}
