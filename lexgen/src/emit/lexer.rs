//! The whole of a generated lexer, in the order in which it is read.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::verbatim::Markers;
use crate::optimize::Plan;
use crate::program::Program;
use crate::source::Sources;

/// The lexer, for a macro to expand to.
pub fn tokens(program: &Program, plan: &Plan, sources: &Sources) -> TokenStream {
    Emitter::new(program, plan, sources, Markers(None)).lexer()
}

/// The lexer as formatted source.
#[cfg(feature = "build")]
pub fn source(program: &Program, plan: &Plan, sources: &Sources) -> super::format::Generated {
    let emitter = Emitter::new(program, plan, sources, Markers(Some(Vec::new().into())));
    let tokens = emitter.lexer();
    super::format::format(&tokens, &emitter.markers.0.unwrap_or_default().into_inner(), sources)
}

impl Emitter<'_> {
    fn lexer(&self) -> TokenStream {
        let runtime = &self.runtime;
        let (types, rust, tests) = (self.types(), self.rust_items(), self.spec_tests());
        let (methods, actions) = (self.methods(), self.actions());
        let (grammar, rules) = (self.grammar(), self.rule_functions());
        let scanners: TokenStream = (0..self.plan.automata.len()).map(|automaton| self.scanner(automaton)).collect();
        let (runs, tables) = (self.run_functions(), self.tables());
        let modes = self.modes().map(|mode| self.mode(mode));
        let about_actions =
            self.markers.comment(|| "The spec's Rust stands apart, where it sees none of the names below.".into());
        quote! {
            #types
            #rust

            #[allow(
                unused, unreachable_code, unreachable_patterns, unreachable_pub, irrefutable_let_patterns, non_camel_case_types, non_snake_case,
                non_upper_case_globals, private_interfaces, bindings_with_variant_name,
                clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
            )]
            const _: () = {
                #runtime::__lexgen_version!(generated_for_runtime_0_1_2_so_use_that_version_or_generate_again);

                #methods
                #about_actions
                #actions

                const _: () = {
                    use ::core::option::Option::{None, Some};
                    use #runtime::private::{self as rt, Vector as _};

                    #grammar
                    #rules
                    #scanners
                    #runs
                    #(#modes)*
                    #tables
                };
            };
            #tests
        }
    }
}
