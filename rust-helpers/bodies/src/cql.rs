//! The types that the `scylla-udf` crate has for counters and times, and `chrono`'s own.

use crate::leaves::{self, Parsed, Read, Write};
use crate::Outcome;
use chrono::{DateTime, Duration, NaiveTime, Utc};
use scylla_udf::{Counter, Time, Timestamp};
use udfc_runtime::Str;

impl Read<'_, leaves::Counter> for Counter {
    fn read(given: &i64) -> Outcome<Self> {
        Ok(Self(*given))
    }
}

impl Write<leaves::Counter> for Counter {
    fn write(self) -> i64 {
        self.0
    }
}

impl Read<'_, leaves::Time> for NaiveTime {
    fn read(given: &Str) -> Outcome<Self> {
        leaves::read::<Parsed, _>(given)
    }
}

impl Write<leaves::Time> for NaiveTime {
    fn write(self) -> Str {
        leaves::write::<Parsed, _>(self)
    }
}

impl Read<'_, leaves::Time> for Time {
    fn read(given: &Str) -> Outcome<Self> {
        let time = leaves::read::<Parsed, NaiveTime>(given)?;
        Ok(Self(time - NaiveTime::MIN))
    }
}

impl Write<leaves::Time> for Time {
    fn write(self) -> Str {
        // What is not within one day is passed on as it prints, and is then refused as a time.
        match NaiveTime::MIN.overflowing_add_signed(self.0) {
            (time, 0) => leaves::write::<Parsed, _>(time),
            _ => leaves::write::<Parsed, _>(self.0),
        }
    }
}

impl Read<'_, leaves::Timestamp> for Timestamp {
    fn read(given: &f64) -> Outcome<Self> {
        Ok(Self(Duration::milliseconds(*given as i64)))
    }
}

impl Write<leaves::Timestamp> for Timestamp {
    fn write(self) -> f64 {
        self.0.num_milliseconds() as f64
    }
}

impl Read<'_, leaves::Timestamp> for DateTime<Utc> {
    fn read(given: &f64) -> Outcome<Self> {
        let time = Self::from_timestamp_millis(*given as i64);
        time.ok_or_else(|| "the timestamp is outside the years of `DateTime`".into())
    }
}

impl Write<leaves::Timestamp> for DateTime<Utc> {
    fn write(self) -> f64 {
        self.timestamp_millis() as f64
    }
}
