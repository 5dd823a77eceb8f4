pub fn is_inside_polygon(xs: Vec<f64>, ys: Vec<f64>, x: f64, y: f64) -> bool {
    let mut is_inside = false;
    let mut previous = xs.len().saturating_sub(1);
    for index in 0..xs.len() {
        if (ys[index] > y) != (ys[previous] > y) {
            let share = (y - ys[index]) / (ys[previous] - ys[index]);
            is_inside ^= x < xs[index] + share * (xs[previous] - xs[index]);
        }
        previous = index;
    }
    is_inside
}

const COMPASS_POINTS: [&str; 8] = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

pub fn compass_heading(
    from_latitude: f64,
    from_longitude: f64,
    to_latitude: f64,
    to_longitude: f64,
) -> String {
    let (from, to) = (from_latitude.to_radians(), to_latitude.to_radians());
    let across = (to_longitude - from_longitude).to_radians();
    let east = across.sin() * to.cos();
    let north = from.cos() * to.sin() - from.sin() * to.cos() * across.cos();
    let bearing = east.atan2(north).to_degrees().rem_euclid(360.0);
    let point = COMPASS_POINTS[(bearing / 45.0).round() as usize % 8];
    format!("{bearing:.1}° {point}")
}
