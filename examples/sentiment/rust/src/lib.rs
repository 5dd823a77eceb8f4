use vader_sentiment::SentimentIntensityAnalyzer;

pub struct Polarity {
    pub compound: f64,
    pub positive: f64,
    pub negative: f64,
    pub neutral: f64,
}

pub fn sentimentable(input: &str) -> Vec<Polarity> {
    // The crate parses its lexicon once an instance, so an analyser costs nothing to make.
    let analyser = SentimentIntensityAnalyzer::new();
    let scores = analyser.polarity_scores(input);
    vec![Polarity {
        compound: scores["compound"],
        positive: scores["pos"],
        negative: scores["neg"],
        neutral: scores["neu"],
    }]
}
