//! Reading and writing JSON text.
