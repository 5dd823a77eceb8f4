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
