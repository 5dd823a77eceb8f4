use vader_sentiment::SentimentIntensityAnalyzer;

pub struct Polarity {
    pub compound: f64,
    pub positive: f64,
    pub negative: f64,
    pub neutral: f64,
}

/// The crate builds its lexicon and patterns on first use. This makes that happen at build time.
pub fn load() {
    sentimentable("NOT very good, but at least kind of fun!");
}

pub fn sentimentable(input: &str) -> Vec<Polarity> {
    let analyser = SentimentIntensityAnalyzer::new();
    let scores = analyser.polarity_scores(input);
    vec![Polarity {
        compound: scores["compound"],
        positive: scores["pos"],
        negative: scores["neg"],
        neutral: scores["neu"],
    }]
}
