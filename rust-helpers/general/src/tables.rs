//! The prelude's tables. It treats a plain object as the table of its own properties.

use crate::natives::{as_table, table_to_change};
use crate::own::{define_by, own_flags, own_value, remove_own};
use crate::value::{Value, UNDEFINED};

pub fn table_get(table: Value, key: Value) -> Option<Value> {
    match as_table(table) {
        Some(table) => Some(table.get(&key).unwrap_or(UNDEFINED)),
        None => own_value(table, key),
    }
}

pub fn table_has(table: Value, key: Value) -> Option<Value> {
    match as_table(table) {
        Some(table) => Some(Value::bool(table.has(&key))),
        None => Some(Value::bool(own_flags(table, key)?.as_int() >= 0)),
    }
}

pub fn table_set(table: Value, key: Value, value: Value) -> Option<Value> {
    if as_table(table).is_none() {
        return define_by(table, key, value);
    }
    table_to_change(table).set(key, value);
    Some(UNDEFINED)
}

pub fn table_delete(table: Value, key: Value) -> Option<Value> {
    match as_table(table) {
        Some(_) => Some(Value::bool(table_to_change(table).delete(&key))),
        None => remove_own(table, key),
    }
}
