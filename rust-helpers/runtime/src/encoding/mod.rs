//! UTF-8, base64 and URI escapes.
