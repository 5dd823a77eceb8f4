pub fn attempt_in_rust(kind: i32, text: String) -> Result<i32, String> {
    match kind {
        12 => Err(format!("the code {text} is unknown")),
        13 => panic!("cannot go on after {text}"),
        14 => Ok(text.as_bytes()[100].into()),
        15 => Ok(std::hint::black_box(text.repeat(10_000_000)).len() as i32),
        _ => Ok(kind),
    }
}
