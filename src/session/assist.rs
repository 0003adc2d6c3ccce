//! Help while typing: whether an input is complete, completion of names, and their descriptions.
