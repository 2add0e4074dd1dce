//! The semantic checks that a course may number, so that a message can give the course's number too.

macro_rules! checks {
    ($($check:ident $name:literal,)*) => {
        /// A kind of fault, as finely as a course tells them apart.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Check {
            $($check,)*
        }

        impl Check {
            /// Each with its name in a dialect file.
            pub const NAMED: &[(&str, Check)] = &[$(($name, Check::$check),)*];
        }
    };
}

checks! {
    MethodNotDeclared      "method-not-declared",
    MethodNotDefined       "method-not-defined",
    DuplicateClass         "duplicate-class",
    DuplicateFunction      "duplicate-function",
    DuplicateMember        "duplicate-member",
    DuplicateVariable      "duplicate-variable",
    FieldHidesField        "field-hides-field",
    VariableHidesField     "variable-hides-field",
    OverloadedFunction     "overloaded-function",
    OverloadedMethod       "overloaded-method",
    MethodHidesMethod      "method-hides-method",
    OperandType            "operand-type",
    AssignmentType         "assignment-type",
    ReturnType             "return-type",
    UnknownVariable        "unknown-variable",
    UnknownField           "unknown-field",
    UnknownMethod          "unknown-method",
    UnknownFunction        "unknown-function",
    UnknownClass           "unknown-class",
    ArgumentCount          "argument-count",
    ArgumentType           "argument-type",
    IndexCount             "index-count",
    IndexType              "index-type",
    ArgumentDimensions     "argument-dimensions",
    ClassCycle             "class-cycle",
    NotAnObject            "not-an-object",
    MisusedSelf            "misused-self",
}
