use std::collections::HashMap;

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

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn correlation(first: Vec<f64>, second: Vec<f64>) -> f64 {
    let (first_mean, second_mean) = (mean(&first), mean(&second));
    let (mut covariance, mut first_squares, mut second_squares) = (0.0, 0.0, 0.0);
    for (first_value, second_value) in first.iter().zip(&second) {
        let first_deviation = first_value - first_mean;
        let second_deviation = second_value - second_mean;
        covariance += first_deviation * second_deviation;
        first_squares += first_deviation.powi(2);
        second_squares += second_deviation.powi(2);
    }
    covariance / f64::sqrt(first_squares * second_squares)
}

pub fn label_entropy(labels: Vec<String>) -> f64 {
    let mut counts: HashMap<&str, u32> = HashMap::new();
    for label in &labels {
        *counts.entry(label).or_default() += 1;
    }
    counts
        .into_values()
        .map(|count| f64::from(count) / labels.len() as f64)
        .map(|share| -share * share.log2())
        .sum()
}
