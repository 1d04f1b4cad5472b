//! Every rule and ruling of the bundled grammars.

#[cfg(feature = "c")]
mod c;
#[cfg(feature = "c23")]
mod c23;
#[cfg(feature = "javascript")]
mod javascript;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "mozart")]
mod mozart;
#[cfg(feature = "oberon")]
mod oberon;
#[cfg(feature = "oberon2")]
mod oberon2;
#[cfg(feature = "oz")]
mod oz;
#[cfg(feature = "pl22")]
mod pl22;
#[cfg(feature = "postgresql")]
mod postgresql;
#[cfg(feature = "python")]
mod python;
#[cfg(feature = "python313")]
mod python313;
#[cfg(feature = "rust")]
mod rust;
#[cfg(feature = "setl")]
mod setl;
#[cfg(feature = "snupl")]
mod snupl;
#[allow(dead_code, reason = "a build with fewer features uses less of it")]
mod support;
