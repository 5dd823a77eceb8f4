//! UUIDs and IP addresses, as their bytes.

use super::text::Printer;
use crate::string::Str;
use crate::typed_array::TypedArray;
use core::net::IpAddr;

fn to_array(bytes: &[u8]) -> TypedArray<u8> {
    let array = TypedArray::zeroed(bytes.len());
    for (index, &byte) in (0..).zip(bytes) {
        array.set(index, byte.into());
    }
    array
}

fn follows_hyphen(index: usize) -> bool {
    matches!(index, 4 | 6 | 8 | 10)
}

/// The hyphenated form, in either case.
pub fn parse_uuid(text: &Str) -> Option<TypedArray<u8>> {
    let mut rest = text.bytes().iter().map(|&byte| char::from(byte));
    let mut bytes = [0; 16];
    for (index, byte) in bytes.iter_mut().enumerate() {
        if follows_hyphen(index) && rest.next()? != '-' {
            return None;
        }
        *byte = (rest.next()?.to_digit(16)? << 4 | rest.next()?.to_digit(16)?) as u8;
    }
    rest.next().is_none().then(|| to_array(&bytes))
}

pub fn print_uuid(uuid: &TypedArray<u8>) -> Str {
    let mut printer = Printer::default();
    // SAFETY: nothing writes to the array meanwhile.
    for (index, &byte) in unsafe { uuid.bytes() }.iter().enumerate() {
        if follows_hyphen(index) {
            printer.byte(b'-');
        }
        printer.number(byte.into(), 16, 2);
    }
    printer.finish()
}

/// Gives 4 bytes or 16.
pub fn parse_inet(text: &Str) -> Option<TypedArray<u8>> {
    if !super::is_ascii(text) {
        return None;
    }
    // SAFETY: ASCII is UTF-8.
    let text = unsafe { core::str::from_utf8_unchecked(text.bytes()) };
    Some(match text.parse().ok()? {
        IpAddr::V4(address) => to_array(&address.octets()),
        IpAddr::V6(address) => to_array(&address.octets()),
    })
}

/// The form of RFC 5952. Rust's own `Display` would bring in all of its formatting.
pub fn print_inet(address: &TypedArray<u8>) -> Str {
    const MAPPED: &[u8] = b"\0\0\0\0\0\0\0\0\0\0\xff\xff";
    let mut printer = Printer::default();
    // SAFETY: nothing writes to the array meanwhile.
    let bytes = unsafe { address.bytes() };
    if let Some(mapped) = bytes.strip_prefix(MAPPED) {
        printer.bytes(b"::ffff:");
        print_dotted(&mut printer, mapped);
    } else if bytes.len() == 4 {
        print_dotted(&mut printer, bytes);
    } else {
        print_groups(&mut printer, bytes.as_chunks().0);
    }
    printer.finish()
}

fn print_dotted(printer: &mut Printer, bytes: &[u8]) {
    for (index, &byte) in bytes.iter().enumerate() {
        if index > 0 {
            printer.byte(b'.');
        }
        printer.number(byte.into(), 10, 1);
    }
}

fn print_groups(printer: &mut Printer, groups: &[[u8; 2]]) {
    let (mut gap, mut run) = (0..0, 0);
    for (index, group) in groups.iter().enumerate() {
        run = if *group == [0, 0] { run + 1 } else { 0 };
        if run > gap.len().max(1) {
            gap = index + 1 - run..index + 1;
        }
    }
    for (index, &group) in groups.iter().enumerate() {
        if !gap.contains(&index) {
            if index > 0 && index != gap.end {
                printer.byte(b':');
            }
            printer.number(u16::from_be_bytes(group).into(), 16, 1);
        } else if index == gap.start {
            printer.bytes(b"::");
        }
    }
}
