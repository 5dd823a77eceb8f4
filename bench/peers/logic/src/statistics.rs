pub fn standard_deviation(values: Vec<f64>) -> f64 {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (squares / count).sqrt()
}

pub fn percentile(mut values: Vec<f64>, share: f64) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    let position = (values.len() - 1) as f64 * share;
    let below = values[position.floor() as usize];
    let above = values[position.ceil() as usize];
    below + (above - below) * (position - position.floor())
}

pub fn moving_average(values: Vec<f64>, size: i32) -> Vec<f64> {
    let average = |window: &[f64]| window.iter().sum::<f64>() / f64::from(size);
    values.windows(size as usize).map(average).collect()
}

pub fn histogram(values: Vec<f64>, bins: i32) -> Vec<i32> {
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    let most = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let width = (most - least) / f64::from(bins);
    let mut counts = vec![0; bins as usize];
    for value in values {
        counts[(((value - least) / width) as usize).min(bins as usize - 1)] += 1;
    }
    counts
}
