//! What a dialect costs beside a built-in language: the same program in P4 and in a dialect.

use crate::Result;
use crate::measure::Bench;
use crate::table::{heading, milliseconds, ratio, row};

/// How one language writes each line of the program. `#` stands for a number.
struct Spelling {
    language: &'static str,
    opening: &'static str,
    statements: [&'static str; 2],
    closing: &'static str,
}

const P4: Spelling = Spelling {
    language: "p4",
    opening: "INT X 0 INT Y 2\nBegin Read [ X ] :",
    statements: ["IFF [ X > # ] Y = Y + 1 :", "X = [ X + Y * # ] / 7 :"],
    closing: "Output [ X ] :\nEnd",
};

const SPELLINGS: [Spelling; 4] = [
    P4,
    Spelling {
        language: "cs4280-f24",
        opening: "program var x , 0 y , 2 ;\nstart read x ;",
        statements: [
            "iff [ x .gt. # ] set y y + 1 ;",
            "set x ( x + y % # ) / 7 ;",
        ],
        closing: "print x ;\nstop",
    },
    Spelling {
        language: "cs4280-s24b",
        opening: "create x := 0 ; create y := 2 ; tape\n{ cin x ;",
        statements: ["if [ x > # ] then y = y + 1 ; ;", "x = ( x + y * # ) / 7 ;"],
        closing: "cout x ;\n}",
    },
    Spelling {
        language: concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/dialects/files/p4.dialect"
        ),
        ..P4
    },
];

pub fn compare(bench: &Bench) -> Result<()> {
    heading(
        "Dialects beside P4",
        &["language, lines", "time", "over p4"],
    );
    for (lines, runs) in [(10, bench.runs * 40), (100_000, bench.runs)] {
        let mut commands = Vec::new();
        for (index, spelling) in SPELLINGS.iter().enumerate() {
            let file = bench.write(&format!("program{index}"), &program(spelling, lines))?;
            commands.push(bench.qc(&["--lang", spelling.language], &file));
        }
        let times = bench.race(&mut commands, runs)?;
        for (spelling, time) in SPELLINGS.iter().zip(&times) {
            let name = spelling.language.rsplit('/').next().unwrap_or_default();
            row(
                &format!("{name}, {lines}"),
                [milliseconds(*time), ratio(time / times[0])],
            );
        }
    }
    Ok(())
}

fn program(spelling: &Spelling, lines: usize) -> String {
    const OPENING_AND_CLOSING_LINES: usize = 4;
    let mut text = format!("{}\n", spelling.opening);
    for line in 0..lines - OPENING_AND_CLOSING_LINES {
        text += &spelling.statements[line % 2].replace('#', &(line % 89).to_string());
        text += "\n";
    }
    text + spelling.closing
}
