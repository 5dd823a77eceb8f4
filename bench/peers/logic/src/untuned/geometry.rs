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

fn keep_between(
    kept: &mut Vec<i32>,
    xs: &[f64],
    ys: &[f64],
    (first, last): (usize, usize),
    tolerance: f64,
) {
    let (width, height) = (xs[last] - xs[first], ys[last] - ys[first]);
    let length = (width * width + height * height).sqrt();
    let (mut farthest, mut greatest) = (first, tolerance);
    for index in first + 1..last {
        let area = width * (ys[index] - ys[first]) - height * (xs[index] - xs[first]);
        let distance = area.abs() / length;
        if distance > greatest {
            (farthest, greatest) = (index, distance);
        }
    }
    if farthest != first {
        keep_between(kept, xs, ys, (first, farthest), tolerance);
        kept.push(farthest as i32);
        keep_between(kept, xs, ys, (farthest, last), tolerance);
    }
}

pub fn simplify_track(xs: Vec<f64>, ys: Vec<f64>, tolerance: f64) -> Vec<i32> {
    if xs.len() < 2 {
        return (0..xs.len() as i32).collect();
    }
    let last = xs.len() - 1;
    let mut kept = vec![0];
    keep_between(&mut kept, &xs, &ys, (0, last), tolerance);
    kept.push(last as i32);
    kept
}
