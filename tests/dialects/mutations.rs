//! Shipped files with random edits. Each is refused with errors that point into it, or loads and
//! then deals with its sample. `QC_MUTATIONS` asks for more of them.

use qc::{Dialect, Engine, Language, Options, Source, Stage};
use walkdir::WalkDir;

use crate::{behaviour, load, rendered};

/// What an edit may put in, besides a word from the file itself.
const WORDS: &str = "| => -> += -= empty $1 $2 $3 $9 ( ) [ ] { } ; , \" * + ? \n nothing let in if then else \
    (a,b) (s:statement) $1($2) $2($1) [$1,$2] is_variable($2) open($1) private($1) variable($1,int,$3) self \
    unsized return break block declare %prec ε → é /./ /[^a]+/ \nprecedence\nleft \nnearest \ngrammar\n \ntokens\n";

fn mutate(text: &str, random: &mut fastrand::Rng) -> String {
    let mut words: Vec<&str> = text.split(' ').filter(|word| !word.is_empty()).collect();
    let extra: Vec<&str> = WORDS.split(' ').collect();
    for _ in 0..random.usize(1..=3) {
        let at = random.usize(2..words.len());
        let own = words[random.usize(..words.len())];
        let new = if random.bool() {
            own
        } else {
            extra[random.usize(..extra.len())]
        };
        match random.u8(..3) {
            0 => words[at] = new,
            1 => words.insert(at, new),
            _ => drop(words.remove(at)),
        }
    }
    words.join(" ")
}

#[test]
fn no_edit_to_a_file_brings_qc_down() {
    let mut pairs = Vec::new();
    for entry in WalkDir::new("samples").sort_by_file_name() {
        let path = entry.unwrap().into_path();
        if Language::of_path(&path).is_some() {
            let sample = Source::new(
                path.to_str().unwrap(),
                std::fs::read_to_string(&path).unwrap(),
            );
            let file = Dialect::shipped_file(Language::of_source(&sample).unwrap().name());
            pairs.extend(file.map(|file| (file, sample)));
        }
    }
    let count = std::env::var("QC_MUTATIONS").map_or(600, |count| count.parse().unwrap());
    let mut loaded = 0;
    for seed in 0..count {
        let (file, sample) = &pairs[seed % pairs.len()];
        let text = mutate(file, &mut fastrand::Rng::with_seed(seed as u64));
        println!("seed {seed}");
        let dialect = match load(&text) {
            Ok(dialect) => dialect,
            Err(errors) => {
                let mut spans = errors
                    .iter()
                    .flat_map(|error| &error.labels)
                    .map(|label| label.span);
                assert!(
                    spans.all(|span| text.get(span.start as usize..span.end as usize).is_some()),
                    "{text}"
                );
                assert!(
                    rendered(&Source::new("my.dialect", &*text), &errors).contains("[E10"),
                    "{text}"
                );
                continue;
            }
        };
        loaded += 1;
        let mut options = Options::default();
        (options.dialect, options.max_steps) = (Some(dialect.into()), Some(1_000));
        qc::emit(sample, &options, Stage::ParseTree);
        let result = behaviour(&options, sample.text(), "3 2 1 0", Engine::Vm);
        assert!(
            !result.contains("E06"),
            "the verifier refused the quadruples of\n{text}"
        );
    }
    assert!(loaded > count / 20, "only {loaded} loaded");
}
