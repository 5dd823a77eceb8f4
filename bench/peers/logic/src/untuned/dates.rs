use chrono::{DateTime, Months, NaiveDate};

pub fn renewal_date(start: String, months: i32) -> String {
    let date: NaiveDate = start.parse().expect("a date");
    (date + Months::new(months as u32)).to_string()
}

const PERIODS: [(&str, i64); 5] = [
    ("year", 31_536_000),
    ("month", 2_592_000),
    ("day", 86_400),
    ("hour", 3600),
    ("minute", 60),
];

pub fn time_ago(moment: String, now: String) -> String {
    let parse = |time: &str| DateTime::parse_from_rfc3339(time).expect("a time");
    let elapsed = (parse(&now) - parse(&moment)).num_seconds();
    let Some((unit, seconds)) = PERIODS.iter().find(|(_, seconds)| elapsed >= *seconds) else {
        return "just now".to_owned();
    };
    let count = elapsed / seconds;
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {unit}{plural} ago")
}
