//! A spec's `test` items as `#[test]` functions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::{Emitter, option};
use crate::resolve::spec::{Expected, Test};

impl Emitter<'_> {
    pub(super) fn spec_tests(&self) -> TokenStream {
        self.interface.tests.iter().enumerate().map(|(index, test)| self.spec_test(index + 1, test)).collect()
    }

    fn spec_test(&self, ordinal: usize, test: &Test) -> TokenStream {
        let line = self.sources.line(test.at);
        let name = format_ident!("{}_example_{ordinal}_at_line_{line}", self.interface.name.to_lowercase());
        let place = format!("{}:{line}", self.sources.portable_path(test.at.file));
        let (grammar, input) = (self.grammar_type(), self.input_literal(&test.input));
        let runtime = &self.runtime;
        let expected = test.expected.iter().map(|expected| match expected {
            Expected::Token(name, payload) => {
                let (name, payload) = (&name.text, option(payload.as_ref()));
                quote!(rt::Expected::Token(#name, #payload))
            }
            Expected::Diagnostic(severity, message) => {
                let (severity, message) = (severity.to_string(), option(message.as_ref()));
                quote!(rt::Expected::Diagnostic(#severity, #message))
            }
        });
        quote! {
            #[cfg(test)]
            #[test]
            #[allow(unnameable_test_items, unused_imports, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery)]
            fn #name() {
                use ::core::option::Option::{None, Some};
                use #runtime::testing as rt;

                if let ::core::result::Result::Err(difference) = rt::check_example::<#grammar>(#input, &[#(#expected),*]) {
                    ::core::panic!("the test at {} fails {}", #place, difference);
                }
            }
        }
    }
}
