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
