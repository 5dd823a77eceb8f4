//! Dates, in UTC.
