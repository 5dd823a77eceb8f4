//! The types that the `scylla-udf` crate has for counters and times, and `chrono`'s own.

use crate::leaves::{self, Read, Write};
use crate::queue::{Input, Item, Output};
use crate::Outcome;
use chrono::{DateTime, Duration, NaiveTime, Utc};
use scylla_udf::{Counter, CqlDuration, Time, Timestamp};

impl Read<'_, leaves::Counter> for Counter {
    fn read(input: &Input) -> Outcome<Self> {
        Ok(Self(input.integer()))
    }
}

impl Write<leaves::Counter> for Counter {
    fn write(self, output: &mut Output) {
        output.0.push(Item::Integer(self.0));
    }
}

impl Read<'_, leaves::Time> for NaiveTime {
    fn read(input: &Input) -> Outcome<Self> {
        leaves::read::<leaves::Parsed, _>(input)
    }
}

impl Write<leaves::Time> for NaiveTime {
    fn write(self, output: &mut Output) {
        leaves::write::<leaves::Parsed, _>(output, self);
    }
}

impl Read<'_, leaves::Time> for Time {
    fn read(input: &Input) -> Outcome<Self> {
        Ok(Self(
            leaves::read::<leaves::Time, NaiveTime>(input)? - NaiveTime::MIN,
        ))
    }
}

impl Write<leaves::Time> for Time {
    fn write(self, output: &mut Output) {
        // What is not within one day is passed on as it prints, and is then refused as a time.
        match NaiveTime::MIN.overflowing_add_signed(self.0) {
            (time, 0) => leaves::write::<leaves::Parsed, _>(output, time),
            _ => leaves::write::<leaves::Parsed, _>(output, self.0),
        }
    }
}

impl Read<'_, leaves::Timestamp> for Timestamp {
    fn read(input: &Input) -> Outcome<Self> {
        Ok(Self(Duration::milliseconds(input.float() as i64)))
    }
}

impl Write<leaves::Timestamp> for Timestamp {
    fn write(self, output: &mut Output) {
        output.0.push(Item::Float(self.0.num_milliseconds() as f64));
    }
}

impl Read<'_, leaves::Timestamp> for DateTime<Utc> {
    fn read(input: &Input) -> Outcome<Self> {
        let time = Self::from_timestamp_millis(input.float() as i64);
        time.ok_or_else(|| "the timestamp is outside the years of `DateTime`".into())
    }
}

impl Write<leaves::Timestamp> for DateTime<Utc> {
    fn write(self, output: &mut Output) {
        output.0.push(Item::Float(self.timestamp_millis() as f64));
    }
}

impl Read<'_, leaves::Duration> for CqlDuration {
    fn read(input: &Input) -> Outcome<Self> {
        Ok(Self {
            months: input.integer() as i32,
            days: input.integer() as i32,
            nanoseconds: input.integer(),
        })
    }
}

impl Write<leaves::Duration> for CqlDuration {
    fn write(self, output: &mut Output) {
        let parts = [self.months.into(), self.days.into(), self.nanoseconds];
        output.0.extend(parts.map(Item::Integer));
    }
}
