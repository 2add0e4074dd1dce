//! What each built-in language means by the shared tree, where it differs from the default.

#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use crate::actions::rules::*;
use crate::quads::Type;

pub static WOLF: LazyLock<Rules> = LazyLock::new(|| {
    let mut rules = Rules::default();
    rules.integers.width = Width::Word(Type::I16);
    rules.names.scoping = Scoping::NestedWithoutHiding;
    rules.names.labels = Labels::Variables;
    rules
});

pub static P4: LazyLock<Rules> = LazyLock::new(|| {
    let mut rules = Rules::default();
    rules.integers.width = Width::Word(Type::I32);
    rules
});

pub static Q: LazyLock<Rules> = LazyLock::new(|| {
    let mut rules = with_types(&[
        ("bool", Type::Bool),
        ("byte", Type::I8),
        ("short", Type::I16),
        ("long", Type::I32),
    ]);
    rules.integers.literals = Literals::Adapting;
    rules.start = Start::Module;
    rules
});

pub static CODECRAFT: LazyLock<Rules> = LazyLock::new(|| {
    let mut rules = with_types(&[
        ("int", Type::I64),
        ("float", Type::Float),
        ("bool", Type::Bool),
        ("char", Type::Char),
        ("string", Type::Str),
    ]);
    rules.integers = Integers {
        width: Width::Fixed(Type::I64),
        overflow: Overflow::Stops,
        literals: Literals::Signed,
        remainder: Remainder::SignOfDivisor,
    };
    rules.conversion = Conversion::Truncating;
    rules.logic = Logic::ShortCircuit;
    rules.names.scoping = Scoping::Flat;
    rules.names.function_names = FunctionNames::NeverHidden;
    rules.variables.missing_values = MissingValues::Stop;
    rules
});

pub static COMP422: LazyLock<Rules> = LazyLock::new(|| {
    let mut rules = with_types(&[("int", Type::I32), ("float", Type::Float)]);
    rules.integers.literals = Literals::Signed;
    rules.truth = Truth::Numbers;
    rules.aggregates = Aggregates::ByReference;
    rules.names.function_order = FunctionOrder::Anywhere;
    rules
});

fn with_types(keywords: &[(&str, Type)]) -> Rules {
    let types = keywords.iter().map(|&(word, ty)| (word.to_owned(), ty));
    Rules {
        types: types.collect(),
        ..Rules::default()
    }
}
