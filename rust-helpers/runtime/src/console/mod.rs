//! The lines of `console.log`, for the local host to read.
