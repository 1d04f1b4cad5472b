//! The edge between the compiler and the `lexgen!` macro.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::quote;
use syn::LitStr;
use syn::parse::{Parse, ParseStream};

use crate::compile::compile;
use crate::load::{Origin, read_file};
use crate::report::Report;

enum Argument {
    Path(String),
    Inline(String),
}

impl Parse for Argument {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let usage = |error: syn::Error| {
            syn::Error::new(error.span(), r##"write `lexgen!("src/spec.lex")` or `lexgen!(inline = r#"lexer …"#)`"##)
        };
        let is_inline = input.fork().parse::<syn::Ident>().is_ok_and(|name| name == "inline");
        if is_inline {
            input.parse::<syn::Ident>()?;
            input.parse::<syn::Token![=]>().map_err(usage)?;
        }
        let text = input.parse::<LitStr>().map_err(usage)?.value();
        input.parse::<Option<syn::Token![,]>>()?;
        Ok(if is_inline { Self::Inline(text) } else { Self::Path(text) })
    }
}

/// What `lexgen!` expands to.
#[must_use]
pub fn expand(arguments: TokenStream) -> TokenStream {
    let argument = match syn::parse2(arguments) {
        Ok(argument) => argument,
        Err(error) => return error.into_compile_error(),
    };
    let origin = match &argument {
        Argument::Path(path) => Origin::File(Path::new(path)),
        Argument::Inline(text) => Origin::Text { name: Path::new("inline"), text },
    };
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map_or_else(|| PathBuf::from("."), PathBuf::from);
    let mut files = Vec::new();
    let result = compile(origin, &mut |path| {
        let path = std::path::absolute(root.join(path))?;
        read_file(&path).inspect(|_| files.extend(path.to_str().map(str::to_owned)))
    });
    let body = match result {
        Ok(compiled) => [compiled.tokens(), warnings(&compiled.warnings)].into_iter().collect(),
        Err(report) => errors(&report),
    };
    // Including the files is what makes Cargo watch them.
    quote! {
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
        #body
    }
}

fn errors(report: &Report) -> TokenStream {
    let messages = report.rendered(false).map(|text| text.strip_prefix("error: ").unwrap_or(&text).to_owned());
    quote!(#(::core::compile_error!(#messages);)*)
}

/// A stable macro can warn only by using something deprecated.
fn warnings(report: &Report) -> TokenStream {
    let notes = report.rendered(false).map(|text| format!("\n{text}"));
    quote! {
        #(const _: () = {
            #[deprecated(note = #notes)]
            const SPEC_WARNING: () = ();
            SPEC_WARNING
        };)*
    }
}
