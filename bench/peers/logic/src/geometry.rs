use std::f64::consts::PI;

pub fn geohash(latitude: f64, longitude: f64, precision: i32) -> String {
    const BASE32: &[u8] = b"0123456789bcdefghjkmnpqrstuvwxyz";
    let mut axes = [(longitude, -180.0, 180.0), (latitude, -90.0, 90.0)];
    let mut hash = String::with_capacity(precision as usize);
    let mut digit = 0;
    for bit in 0..5 * precision as usize {
        let (value, low, high) = &mut axes[bit % 2];
        let middle = (*low + *high) / 2.0;
        let is_high = *value >= middle;
        *(if is_high { low } else { high }) = middle;
        digit = digit << 1 | usize::from(is_high);
        if bit % 5 == 4 {
            hash.push(BASE32[digit].into());
            digit = 0;
        }
    }
    hash
}

pub fn polygon_area(xs: Vec<f64>, ys: Vec<f64>) -> f64 {
    let cross = |index: usize| {
        let next = (index + 1) % xs.len();
        xs[index] * ys[next] - xs[next] * ys[index]
    };
    (0..xs.len()).map(cross).sum::<f64>().abs() / 2.0
}

pub fn nearest_point(xs: Vec<f64>, ys: Vec<f64>, x: f64, y: f64) -> i32 {
    xs.iter()
        .zip(&ys)
        .map(|(east, north)| (east - x).hypot(north - y))
        .enumerate()
        .min_by(|first, second| first.1.total_cmp(&second.1))
        .map_or(-1, |(index, _)| index as i32)
}

pub fn map_tile(latitude: f64, longitude: f64, zoom: i32) -> String {
    let tiles = f64::from(1 << zoom);
    let radians = latitude.to_radians();
    let x = ((longitude + 180.0) / 360.0 * tiles) as u32;
    let y = ((1.0 - (radians.tan() + 1.0 / radians.cos()).ln() / PI) / 2.0 * tiles) as u32;
    format!("{zoom}/{x}/{y}")
}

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
