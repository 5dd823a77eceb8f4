use std::collections::HashMap;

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

pub fn maximum_drawdown(prices: Vec<f64>) -> f64 {
    let mut peak = f64::NEG_INFINITY;
    let mut worst: f64 = 0.0;
    for price in prices {
        peak = peak.max(price);
        worst = worst.max((peak - price) / peak);
    }
    worst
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
