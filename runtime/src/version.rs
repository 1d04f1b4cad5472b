//! Refuses source that was generated for another version of the runtime.

/// Generated source calls this with a name for the version that it needs. With any other name no
/// rule matches, and rustc stops at that error, so the name must say what to do.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_version {
    (generated_for_runtime_0_1_2_so_use_that_version_or_generate_again) => {};
}
