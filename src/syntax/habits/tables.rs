//! The words and symbols that people bring from Java, C, Python, Pascal and other terms' languages.
//!
//! A row applies to a language only where its spelling means nothing there, so every language
//! shares every row.

use crate::diagnostic::messages::hints::Advice;
use crate::syntax::idioms::Construct::{self, *};

pub struct Row {
    /// With spaces between. Words match in any letter case.
    pub spellings: &'static str,
    /// What is meant. The first that the language has is shown.
    pub constructs: &'static [Construct],
    /// What to say if it has none of them.
    pub otherwise: Option<Advice>,
    /// Whether one spelling can stand for another, as `int` can for `integer`.
    pub are_synonyms: bool,
}

const fn means(spellings: &'static str, constructs: &'static [Construct]) -> Row {
    Row {
        spellings,
        constructs,
        otherwise: None,
        are_synonyms: false,
    }
}

const fn means_or(
    spellings: &'static str,
    constructs: &'static [Construct],
    advice: Advice,
) -> Row {
    Row {
        spellings,
        constructs,
        otherwise: Some(advice),
        are_synonyms: false,
    }
}

const fn absent(spellings: &'static str, advice: Advice) -> Row {
    means_or(spellings, &[], advice)
}

const fn synonyms(
    spellings: &'static str,
    constructs: &'static [Construct],
    otherwise: Option<Advice>,
) -> Row {
    Row {
        spellings,
        constructs,
        otherwise,
        are_synonyms: true,
    }
}

#[rustfmt::skip]
pub static WORDS: &[Row] = &[
    means_or("print println printf puts put write writeln output outputln cout echo display system console xout", &[Output], Advice::NoInputOrOutput),
    means_or("read readln scan scanf cin input get gets getline scanner xin", &[Input], Advice::NoInputOrOutput),
    synonyms("int integer long short whole", &[Declare], None),
    means("var let dim declare create data auto local localvar variable vars attribute xdata", &[Declare]),
    means("set assign xlet", &[Assign]),
    means("if iff cond when xcond", &[If]),
    means_or("else otherwise", &[Else], Advice::NoElse),
    means_or("elif elseif elsif", &[Else], Advice::NoElse),
    means("while loop iterate iter xloop", &[While, Repeat, For]),
    means("for foreach", &[For, While, Repeat]),
    means("repeat until", &[Repeat, While, For]),
    means("do", &[While, Repeat, For]),
    means("then", &[If]),
    absent("switch case match default", Advice::NoSwitch),
    absent("break continue exit pass", Advice::NoEarlyExit),
    means_or("goto jump warp", &[Goto], Advice::NoGoto),
    means_or("def function func fn fun procedure sub method", &[Function], Advice::NoFunctions),
    means_or("return", &[Return], Advice::NoFunctions),
    means("main program", &[Program, Function]),
    means("begin end start stop open close", &[Block]),
    means("endif endwhile endfor fi done wend", &[Block]),
    means_or("class struct record interface", &[Class], Advice::NoClasses),
    synonyms("extends inherits isa implements", &[Class], Some(Advice::NoClasses)),
    synonyms("this self", &[], Some(Advice::NoThis)),
    absent("new malloc delete free", Advice::NoNew),
    absent("null nil none nullptr", Advice::NoNull),
    absent("public private protected static const final unsigned", Advice::NoModifiers),
    absent("void", Advice::NoVoid),
    absent("try catch except throw raise", Advice::NoExceptions),
    absent("import include using package uses", Advice::NoImports),
    synonyms("float double real decimal", &[], Some(Advice::OnlyWholeNumbers)),
    synonyms("string str", &[], Some(Advice::NoTextType)),
    synonyms("char character", &[], Some(Advice::NoTextType)),
    synonyms("bool boolean", &[], Some(Advice::NoTruthValues)),
    absent("true false", Advice::NoTruthValues),
    means_or("array list", &[Array], Advice::NoArrays),
    absent("len length sizeof", Advice::NoLength),
    absent("sqrt pow abs math", Advice::NoLibrary),
    means_or("and", &[And], Advice::NoLogic),
    means_or("or", &[Or], Advice::NoLogic),
    means_or("not", &[Not], Advice::NoNot),
    means_or("mod", &[Remainder], Advice::NoRemainder),
    means("div", &[Divide]),
    means("is equals eq", &[Equal]),
    means("neq", &[NotEqual]),
];

/// The first row of a spelling whose construct could come at the error is taken.
#[rustfmt::skip]
pub static SYMBOLS: &[Row] = &[
    means("== === = .eq. ?eq", &[Equal]),
    means("= := <- ~", &[Assign]),
    means("!= <> !== ~= =!= .ne. ?ne", &[NotEqual]),
    means("<= =< .le. ?le", &[LessOrEqual]),
    means(">= => .ge. ?ge", &[GreaterOrEqual]),
    means("< .lt. ?lt", &[Less]),
    means("> .gt. ?gt", &[Greater]),
    means_or("&& &", &[And], Advice::NoLogic),
    means_or("|| |", &[Or], Advice::NoLogic),
    means_or("!", &[Not], Advice::NoNot),
    means("+", &[Add]),
    means("-", &[Negate, Subtract]),
    means("*", &[Multiply]),
    means("/ //", &[Divide]),
    means_or("%", &[Remainder], Advice::NoRemainder),
    absent("** ^", Advice::NoPower),
    absent("<< >>", Advice::NoStreamArrows),
    means("{ }", &[Block]),
    means("( )", &[Brackets]),
];

/// A habit that takes more than one word or symbol to recognise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    CodeFence,
    Comment,
    Import,
    Main,
    Fraction,
    HalfAFraction,
    ThousandsComma,
    DecimalComma,
    NumberWithSuffix,
    NumberBeforeName,
    ProductWithoutSign,
    Increment,
    FloorDivision,
    Length,
    ArrayType,
    Indexing,
    ColonOpensBody,
    ConditionalOperator,
    Arrow,
    Text,
}

/// Each pattern's first group is the text to mark. The first row that touches the error is taken.
#[rustfmt::skip]
pub static SHAPES: &[(Shape, &str)] = &[
    (Shape::CodeFence, r"^\s*(```\w*)"),
    (Shape::Import, r"^\s*(#\s*include|#\s*define|import|using|package|uses|from)\s+[<\x22\w].*"),
    (Shape::Import, r"^\s*(#\s*include)[<\x22].*"),
    (Shape::Comment, r"(?:^|[;:.{}\s])(//|#|/\*|\(\*).*"),
    (Shape::Comment, r"^\s*(--|%+|;+|\\+|@+|\$+|\x22{3}|')\s*[A-Za-z]+ +[A-Za-z]{2}.*"),
    (Shape::Main, r"\b((?:public\s+class\s+\w+|(?:public\s+|static\s+)*(?:int|long|void|def)\s+main\b)).*"),
    (Shape::Text, r"(\x22[^\x22]*\x22|'[^']*')"),
    (Shape::Fraction, r"\b(\d+\.\d+)\b"),
    (Shape::HalfAFraction, r"(?:^|[^\w\])])(\.\d+)"),
    (Shape::HalfAFraction, r"\b(\d+\.)(?:\D|$)"),
    (Shape::ThousandsComma, r"\b(\d{1,3}(?:[,_]\d{3})+)\b"),
    (Shape::DecimalComma, r"\b(\d+,\d+)\b"),
    (Shape::NumberWithSuffix, r"\b(0[xXbB][0-9A-Fa-f]+|\d+\.\d+[fFdD]|\d+L|\d+[eE]\d+)\b"),
    (Shape::NumberBeforeName, r"\b(\d+[A-Za-z_]\w*)"),
    (Shape::ProductWithoutSign, r"(\b\d+ ?[(\[]|\)\()"),
    (Shape::Increment, r"\w*[\w\]]\s*(\+\+|--|[-+*/%]=)"),
    (Shape::Increment, r"(?:^|[;:{])\s*(\+\+|--)\w"),
    (Shape::FloorDivision, r"[\w)\]] ?(//) ?(?:\d+|\w\w?|\(.*)\W*$"),
    (Shape::Length, r"\w(\.(?i:length|size|len|count))\b"),
    (Shape::ArrayType, r"\b([A-Za-z]+ ?\[\d*\]) +[A-Za-z]\w*"),
    (Shape::Indexing, r"\b([A-Za-z_]\w*\[)"),
    (Shape::ColonOpensBody, r"^\s*(?i:if|iff|while|else|loop|iterate|iter|cond)\b.*(:)\s*$"),
    (Shape::ConditionalOperator, r"\s(\?)\s.*:"),
    (Shape::Arrow, r"\w(->)\w"),
];
