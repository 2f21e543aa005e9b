//! What the version and extension strings promise is there.

use crate::{from_build_script, read};

#[test]
fn every_advertised_function_has_an_entry() {
    let missing = read(&from_build_script("missing.txt"));
    assert!(missing.is_empty(), "src/abi/entry_points/ lacks: {missing}");
}
