//! Stepping through WTF-8 by UTF-16 units. Each half of a pair owns two of its four bytes.

#[inline(always)]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

/// The byte at an offset, or zero outside the text.
#[inline(always)]
pub fn byte_at(bytes: &[u8], offset: usize) -> u8 {
    *bytes.get(offset).unwrap_or(&0)
}

#[inline(always)]
pub fn is_inside_pair(bytes: &[u8], offset: usize) -> bool {
    is_continuation(byte_at(bytes, offset))
}

#[inline(always)]
pub fn unit_size(first: u8) -> usize {
    match first {
        0..0x80 => 1,
        0xe0..0xf0 => 3,
        _ => 2,
    }
}

/// Past the end, each unit counts as a byte.
#[inline(never)]
pub fn advance(bytes: &[u8], mut offset: usize, units: usize) -> usize {
    // A loop that counted the units would be unrolled in full, since callers ask for few.
    let mut end = offset + units;
    while let (true, Some(&first)) = (offset < end, bytes.get(offset)) {
        let size = unit_size(first);
        (offset, end) = (offset + size, end + size - 1);
    }
    end
}

#[inline(never)]
pub fn retreat(bytes: &[u8], mut offset: usize, mut units: usize) -> usize {
    while let (1.., Some(&last)) = (units, bytes.get(offset.wrapping_sub(1))) {
        offset -= match (byte_at(bytes, offset.wrapping_sub(3)), last) {
            (_, 0..0x80) => 1,
            (0xe0..0xf0, _) => 3,
            _ => 2,
        };
        units -= 1;
    }
    offset
}

/// For an offset within the bytes of a string.
#[inline(never)]
pub fn unit_at_offset(bytes: &[u8], offset: usize) -> u16 {
    // SAFETY: a block can be read from anywhere in a string.
    let word = unsafe { ((bytes.as_ptr() as usize + offset) as *const [u8; 3]).read() };
    let [first, second, third] = word.map(u16::from);
    let start = (first & 0x1f) << 6 | second & 0x3f;
    match first {
        ..0x80 => first,
        0x80..0xc0 => 0xdc00 | start,
        0xc0..0xe0 => start,
        0xe0..0xf0 => start << 6 | third & 0x3f,
        _ => 0xd7c0 + ((start & 0x1ff) << 2 | (third & 0x3f) >> 4),
    }
}
