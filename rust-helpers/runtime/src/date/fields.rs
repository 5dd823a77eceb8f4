//! The numbers found in a date's text, and the time that they make.

use super::{days_before, DAY};

/// Up to `N` numbers, in the order of the text.
pub struct Numbers<const N: usize> {
    values: [i32; N],
    pub count: usize,
}

impl<const N: usize> Numbers<N> {
    pub fn filled_with(missing: i32) -> Self {
        Self {
            values: [missing; N],
            count: 0,
        }
    }

    /// Fails when it is full.
    pub fn add(&mut self, value: i32) -> Option<()> {
        *self.values.get_mut(self.count)? = value;
        self.count += 1;
        Some(())
    }
}

pub struct Calendar {
    pub numbers: Numbers<3>,
    pub named_month: Option<i32>,
    /// The numbers are year, month and day, and a small year is meant as it is.
    pub is_iso: bool,
}

impl Calendar {
    pub fn start_of_day(&self) -> Option<i64> {
        let [first, second, third] = self.numbers.values;
        let is_day = |value: i32| (1..=31).contains(&value);
        let (year, month, day) = match self.named_month {
            None if self.is_iso || !is_day(first) => (first, second, third),
            None => (third, first, second),
            Some(month) if is_day(first) => (second, month, first),
            Some(month) => (first, month, second),
        };
        let year = match year {
            0..50 if !self.is_iso => year + 2000,
            50..100 if !self.is_iso => year + 1900,
            _ => year,
        };
        let valid = self.numbers.count > 0
            && year.abs() <= 1_000_000
            && (1..=12).contains(&month)
            && is_day(day);
        valid.then(|| (days_before(year.into(), i64::from(month) - 1) + i64::from(day) - 1) * DAY)
    }
}

pub struct Clock {
    pub numbers: Numbers<4>,
    /// The hours that `am` or `pm` adds.
    pub half: Option<i32>,
}

impl Clock {
    pub fn is_started(&self) -> bool {
        self.numbers.count > 0
    }

    pub fn expects(&self, value: i32) -> bool {
        match self.numbers.count {
            1 | 2 => value < 60,
            3 => value < 1000,
            _ => false,
        }
    }

    pub fn finish_with(&mut self, value: i32) {
        self.numbers.add(value);
        self.numbers.count = 4;
    }

    pub fn time_of_day(&self) -> Option<i64> {
        let [hours, minutes, seconds, milliseconds] = self.numbers.values.map(i64::from);
        let hours = match self.half {
            Some(_) if hours > 12 => return None,
            Some(added) => hours % 12 + i64::from(added),
            None => hours,
        };
        let time = ((hours * 60 + minutes) * 60 + seconds) * 1000 + milliseconds;
        (minutes < 60 && seconds < 60 && milliseconds < 1000 && time <= DAY).then_some(time)
    }
}

#[derive(Default)]
pub struct Zone {
    pub sign: i32,
    pub hours: Option<u32>,
    pub minutes: Option<u32>,
}

impl Zone {
    pub fn new(sign: i32, hours: u32, minutes: Option<u32>) -> Self {
        Self {
            sign,
            hours: Some(hours),
            minutes,
        }
    }

    pub fn is_utc(&self) -> bool {
        self.hours == Some(0) && self.minutes == Some(0)
    }

    pub fn expects(&self, value: i32) -> bool {
        self.hours.is_some() && self.minutes.is_none() && value < 60
    }

    /// In milliseconds. An absurd number of hours wraps, as it does in V8.
    pub fn offset(&self) -> Option<i64> {
        let seconds = (self.hours.unwrap_or(0).wrapping_mul(3600))
            .wrapping_add(self.minutes.unwrap_or(0) * 60);
        Some(i64::from(self.sign * i32::try_from(seconds).ok()?) * 1000)
    }
}
