use chrono::{Datelike, NaiveDate, Weekday};

fn parse(day: &str) -> NaiveDate {
    day.parse().expect("a date")
}

pub fn add_business_days(day: String, count: i32) -> String {
    let start = parse(&day);
    start
        .iter_days()
        .skip(1)
        .filter(|date| !matches!(date.weekday(), Weekday::Sat | Weekday::Sun))
        .take(count as usize)
        .last()
        .unwrap_or(start)
        .to_string()
}

pub fn age_in_years(birthday: String, today: String) -> i32 {
    let (born, now) = (parse(&birthday), parse(&today));
    let is_still_to_come = (now.month(), now.day()) < (born.month(), born.day());
    now.year() - born.year() - i32::from(is_still_to_come)
}
