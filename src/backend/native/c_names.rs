//! The names that a module may use, but that C already has a use for.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::native::NativeProblem;
use crate::quads::{Function, Program};

/// The keywords of C and C++.
const KEYWORDS: &str = "alignas alignof asm auto bitand bitor break case catch char class compl \
    concept const consteval constexpr constinit continue decltype default delete double enum \
    explicit export extern float for friend goto inline int linux mutable namespace new noexcept \
    nullptr operator private protected public register requires restrict signed sizeof static \
    struct switch template this throw try typedef typeid typename typeof union unix unsigned using \
    virtual void volatile while xor";

/// Functions that are called without anyone's asking: by the object file's helpers, by the driver
/// of `--link`, by the C library itself, or by code that a C compiler makes up.
const ESSENTIAL: &str = "calloc fdopen fflush fputc fputs free fwrite getppid malloc memcmp memcpy memmove \
    memset nanosleep printf putchar puts realloc stderr stdin stdout strlen strtoull";

/// Functions whose meaning C compilers know, so that they may work out a call without making it.
const BUILT_IN: &str = "abort abs alloca assert atoi atol bcmp bcopy bzero exit ffs fprintf fscanf \
    imaxabs index isalnum isalpha isascii isblank iscntrl isdigit isfinite isgraph isinf islower \
    isnan isnormal isprint ispunct isspace isupper isxdigit labs llabs memchr putc rindex scanf \
    signbit snprintf sprintf sscanf strcat strchr strcmp strcpy strcspn strdup strncat strncmp \
    strncpy strnlen strpbrk strrchr strspn strstr toascii tolower toupper";

/// The same for mathematics, where each also has forms that end in `f` and `l`.
const MATHEMATICAL: &str = "acos acosh asin asinh atan atan2 atanh cbrt ceil conj copysign cos \
    cosh erf exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot \
    ilogb ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint \
    pow pow10 remainder rint round scalbn sin sinh sqrt tan tanh tgamma trunc";

pub fn is_keyword(name: &str) -> bool {
    lists(KEYWORDS, name)
}

pub fn is_built_in(name: &str) -> bool {
    let stem = name.strip_suffix(['f', 'l']).unwrap_or(name);
    lists(BUILT_IN, name) || lists(MATHEMATICAL, name) || lists(MATHEMATICAL, stem)
}

/// Refuses a module that would break the C program that it is linked into.
pub fn refuse_essential_names(program: &Program) -> Result<(), Diagnostic> {
    match exported(program).find(|function| lists(ESSENTIAL, &function.name)) {
        Some(found) => {
            let function = found.name.clone();
            Err(Diagnostic::new(NativeProblem::ReplacesLibrary { function }).at(found.span))
        }
        None => Ok(()),
    }
}

/// A warning for each function that C might not really call, if it declares it by hand.
pub fn warn_of_library_names(program: &Program) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for found in exported(program).filter(|function| is_built_in(&function.name)) {
        let function = found.name.clone();
        warnings.push(Diagnostic::new(NativeProblem::NamedLikeLibrary { function }).at(found.span));
    }
    warnings
}

fn exported(program: &Program) -> impl Iterator<Item = &Function> {
    program
        .functions
        .iter()
        .filter(|function| !function.is_external())
}

fn lists(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|listed| listed == name)
}
