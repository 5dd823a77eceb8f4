//! Checks and text forms that the glue of both databases needs.
