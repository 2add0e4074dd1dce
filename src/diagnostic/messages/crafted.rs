//! `.crafted` files that cannot be read, and programs that cannot be written as one.
//!
//! A field called `scope` or `ty` holds the format's own name for one, such as `local` or `int`.

use crate::diagnostic::message::messages;

messages! {
    problems CraftedProblem {
        // A row that is malformed
        EndsEarly { section: &'static str } = "E0901",
        ExpectedEnd { section: &'static str } = "E0901",
        ExtraLimits = "E0901",
        AfterTheEnd = "E0901",
        TooManyFields { found: usize, most: usize } = "E0901",
        EmptyField { number: usize, wanted: CraftedPhrase } = "E0901",
        WrongField { number: usize, wanted: CraftedPhrase, found: String } = "E0901",

        // Functions and jumps that do not fit the other rows
        FunctionNeverEnds { name: String, first: usize } = "E0902",
        FunctionsOverlap { name: String, first: usize } = "E0902",
        FunctionNotSkipped { name: String } = "E0902",
        FunctionListedTwice { name: String } = "E0902",
        ParametersShareAddress { name: String, address: u32 } = "E0902",
        JumpIntoFunction { target: i64 } = "E0902",
        JumpOutOfFunction { target: i64 } = "E0902",
        JumpToNowhere { target: i64, rows: usize } = "E0902",

        // Calls that do not
        UnknownFunction { name: String } = "E0902",
        EraWithoutGosub = "E0902",
        ParamWithoutEra = "E0902",
        GosubWithoutEra { name: String } = "E0902",
        NoSuchParameter { name: String, parameters: usize, number: i64 } = "E0902",
        WrongArguments { name: String, parameters: usize } = "E0902",
        ResultOfVoid { name: String, field: String } = "E0902",
        ReturnFromVoid { name: String } = "E0902",
        OutsideFunction { operator: &'static str } = "E0902",

        // Operands that do not
        WrongOperands { operator: &'static str, left: &'static str, right: &'static str } = "E0902",
        WrongType { wanted: &'static str, found: &'static str } = "E0902",
        WrongConstant { address: u32, ty: &'static str, text: String } = "E0902",
        ConstantGivenTwice { address: u32 } = "E0902",
        ConstantNotGiven { address: u32 } = "E0902",
        ConstantSet { field: String } = "E0902",
        ConstantIndexed { address: u32 } = "E0902",
        NoAddress = "E0902",
        NoAcum { address: u32 } = "E0902",
        AddressNotInUse { address: u32, scope: &'static str, ty: &'static str, limit: u32 } = "E0902",

        // A program that the format cannot hold
        CannotHold { what: CraftedPhrase } = "E0910",
        SegmentFull { most: u32, scope: &'static str, ty: &'static str } = "E0910",
        NoRoomFor { name: String, most: u32, scope: &'static str, ty: &'static str } = "E0910",
    }
    phrases CraftedPhrase {
        // Labels and help
        InThisRow,
        StartsThere,
        QuoteCommas,
        BuildAgain,
        UseQuads,

        // What a field should hold
        NextFreeAddress { scope: &'static str, ty: &'static str, first: u32, last: u32 },
        Operator,
        Nothing,
        WholeNumber,
        ArrayAddress,
        AddressInParentheses,
        Address,
        ConstantAddress,
        ConstantValue,
        TypeNumber,
        ParameterCount,
        FirstQuadruple,
        ParameterAddress,
        TypeOfAddress { number: usize },
        Name,

        // What the format cannot hold
        NumberJoinedToText,
        ZeroedArrays,
        NarrowOverflowCheck,
        OtherInputOrOutput,
        OptimisedChecks,
        CallIntoC,
    }
}
