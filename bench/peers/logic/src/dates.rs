use chrono::{DateTime, Datelike, NaiveDate, Weekday};

fn parse(day: &str) -> NaiveDate {
    day.parse().expect("a date")
}

pub fn days_between(from: String, to: String) -> i32 {
    (parse(&to) - parse(&from)).num_days() as i32
}

pub fn clock_time(seconds: i32) -> String {
    let (hours, minutes) = (seconds / 3600, seconds % 3600 / 60);
    format!("{hours:02}:{minutes:02}:{:02}", seconds % 60)
}

pub fn quarter_of(epoch_seconds: i32) -> String {
    let date = DateTime::from_timestamp(epoch_seconds.into(), 0).expect("a time");
    format!("{}-Q{}", date.year(), date.month0() / 3 + 1)
}

pub fn start_of_week(day: String) -> String {
    parse(&day).week(Weekday::Mon).first_day().to_string()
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
