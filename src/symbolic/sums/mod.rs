//! sums.
