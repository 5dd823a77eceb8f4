pub fn maximum_drawdown(prices: Vec<f64>) -> f64 {
    let mut peak = f64::NEG_INFINITY;
    let mut worst: f64 = 0.0;
    for price in prices {
        peak = peak.max(price);
        worst = worst.max((peak - price) / peak);
    }
    worst
}

pub fn gini_coefficient(mut incomes: Vec<f64>) -> f64 {
    incomes.sort_unstable_by(f64::total_cmp);
    let (mut total, mut weighted) = (0.0, 0.0);
    for (index, income) in incomes.iter().enumerate() {
        total += income;
        weighted += (index + 1) as f64 * income;
    }
    if total == 0.0 {
        return 0.0;
    }
    let count = incomes.len() as f64;
    2.0 * weighted / (count * total) - (count + 1.0) / count
}

pub fn net_promoter_score(ratings: Vec<i32>) -> i32 {
    if ratings.is_empty() {
        return 0;
    }
    let promoters = ratings.iter().filter(|&&rating| rating >= 9).count();
    let detractors = ratings.iter().filter(|&&rating| rating <= 6).count();
    let score = 100.0 * (promoters as f64 - detractors as f64) / ratings.len() as f64;
    // Halves go up, as in JavaScript.
    (score + 0.5).floor() as i32
}
