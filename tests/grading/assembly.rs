//! `qc grade --against`: finding every student, marking their assembly, and the reports.

use serde_json::Value;

use crate::{Folder, RIGHT, zip};

const GRADE: &str = "class --against task.p4 --csv marks.csv";
const CONSTANT: &str = "WRITE 6\nSTOP\n";

#[test]
fn each_input_is_a_mark_and_each_loss_has_its_reason() {
    let folder = Folder::task(&[
        ("class/ana/task.asm", RIGHT),
        ("class/ben/task.asm", &RIGHT.replace("BRZNEG", "BRZERO")),
        ("class/cy/task.asm", "Top: BR Top\nSTOP\n"),
        ("class/dee/task.asm", "WRIT 1\nLOAD\nSTOP\n"),
        ("class/eli/task.asm", "Top: WRITE 1\nBR Top\nSTOP\n"),
    ]);
    let report = folder.grade(&format!("{GRADE} --feedback pages"));
    assert_eq!(report.status, 1);
    let (table, _time) = report.stdout.split_once(" students in ").unwrap();
    let reports = [
        table,
        &folder.read("marks.csv"),
        &folder.read("pages/ben.txt"),
        &folder.read("pages/dee.txt"),
    ];
    insta::assert_snapshot!(reports.join("\n────\n"));
}

#[test]
fn full_marks_for_all_is_success() {
    let folder = Folder::task(&[("class/ana.asm", RIGHT), ("class/README.md", "")]);
    folder
        .grade(GRADE)
        .has(0, &["ana  3/3", "README.md is not taken"]);
}

#[test]
fn nobody_vanishes_from_a_folder_a_student() {
    let folder = Folder::task(&[
        ("class/deep/p4/final/out.ASM", RIGHT),
        ("class/no_extension/mine", RIGHT),
        ("class/notepad/task.asm.txt", RIGHT),
        ("class/pdf/task.pdf", "%PDF-1.7"),
        ("class/rich/task.asm", "{\\rtf1 READ N}"),
        ("class/source/task.p4", crate::TASK),
        ("class/two/old.asm", CONSTANT),
        ("class/two/task.asm", RIGHT),
        ("class/broken.zip", "not a zip"),
        ("class/__MACOSX/two/._task.asm", "litter"),
        ("class/.DS_Store", "litter"),
    ]);
    std::fs::create_dir(folder.path("class/empty")).unwrap();
    let inner = zip(&[
        ("__MACOSX/._task.asm", b"litter"),
        ("p4\\task.asm", RIGHT.as_bytes()),
    ]);
    folder.write("class/nested.zip", &zip(&[("inner.zip", &inner)]));
    let utf16: Vec<u8> = format!("\u{feff}{RIGHT}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    folder.write("class/utf16/task.asm", &utf16);

    let reasons = [
        "broken.zip: it is damaged, or not a zip",
        "nothing was handed in",
        "only task.pdf",
        "saved as rich text",
        "two/old.asm was not",
    ];
    folder.grade(GRADE).has(1, &reasons);
    let marks = "broken 0/3, deep 3/3, empty 0/3, nested 3/3, no_extension 3/3, notepad 3/3, \
        pdf 0/3, rich 0/3, source 0/3, two 3/3, utf16 3/3";
    assert_eq!(folder.marks().join(", "), marks);
}

#[test]
fn exports_are_read_as_folders_and_as_zips() {
    let zipped = zip(&[("task.asm", RIGHT.as_bytes())]);
    let files: [(&str, &[u8]); 11] = [
        ("ruizana_101_9001_task.asm", CONSTANT.as_bytes()),
        ("ruizana_101_9002_task-1.asm", RIGHT.as_bytes()),
        ("ruizana_101_9003_notes.pdf", b"%PDF-1.7"),
        ("lee_LATE_102_9004_p4.zip", &zipped),
        ("lee_103_9005_task.asm", CONSTANT.as_bytes()),
        ("kim_104_text.html", b"<p>sorry</p>"),
        (
            "Zoë Ng_201_assignsubmission_file_/task.asm",
            RIGHT.as_bytes(),
        ),
        (
            "Al Bo_202_assignsubmission_file_task.asm.txt",
            RIGHT.as_bytes(),
        ),
        ("jo.doe_task.asm", RIGHT.as_bytes()),
        ("jo.roe", RIGHT.as_bytes()),
        ("max.pdf", b"%PDF-1.7"),
    ];
    let folder = Folder::task(&[]);
    for (name, bytes) in files {
        folder.write(&format!("wrapped/export/{name}"), bytes);
    }
    folder.write("download/submissions.zip", &zip(&files));
    let marks = "Al Bo 3/3, Zoë Ng 3/3, jo.doe 3/3, jo.roe 3/3, kim 0/3, lee_102 3/3, lee_103 1/3, \
        max 0/3, ruizana 3/3";
    for class in [
        "wrapped/export",
        "wrapped",
        "download/submissions.zip",
        "download",
    ] {
        folder
            .grade(&GRADE.replace("class", class))
            .has(1, &["9 students"]);
        assert_eq!(folder.marks().join(", "), marks, "{class}");
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_to_a_classmate_or_the_reference() {
    let folder = Folder::with(&[
        ("task.asm", RIGHT),
        ("task.in", "3"),
        ("elsewhere/task.asm", RIGHT),
    ]);
    folder.link("class/ana", "../elsewhere");
    folder.link("class/ben/task.asm", "gone");
    folder.link("class/cy/up", "..");
    folder.link("class/dee/task.asm", "../../task.asm");
    folder.link("class/eli", "gone");
    let report = folder.grade("class --against task.asm --csv marks.csv");
    report.has(
        1,
        &["a link that leads nowhere", "the instructor's own file"],
    );
    assert_eq!(
        folder.marks().join(", "),
        "ana 1/1, ben 0/1, cy 0/1, dee 0/1, eli 0/1"
    );
}

#[test]
fn a_zip_stays_in_its_folder_and_within_its_limits() {
    let folder = Folder::task(&[]);
    let outside = folder.path("escaped.asm").display().to_string();
    let right = RIGHT.as_bytes();
    folder.write(
        "class/climbs.zip",
        &zip(&[("../../escaped.asm", right), (&outside, right)]),
    );

    let mebibyte = zip(&[("zeros", &vec![0; 1 << 20])]);
    let names: Vec<String> = (0..257).map(|number| format!("{number}.zip")).collect();
    let entries: Vec<(&str, &[u8])> = names
        .iter()
        .map(|name| (name.as_str(), &mebibyte[..]))
        .collect();
    folder.write("class/swells.zip", &zip(&entries));

    let mut onion = zip(&[("task.asm", right)]);
    for layers in 2..=5 {
        onion = zip(&[("inner.zip", &onion)]);
        if layers >= 4 {
            folder.write(&format!("class/layers{layers}.zip"), &onion);
        }
    }
    let says = [
        "would lie outside its folder",
        "more than 256 mebibytes",
        "inside 4 other zips",
    ];
    folder.grade(GRADE).has(1, &says);
    assert_eq!(
        folder.marks().join(", "),
        "climbs 0/3, layers4 3/3, layers5 0/3, swells 0/3"
    );
    assert!(!folder.path("escaped.asm").exists());
}

#[test]
fn a_spreadsheet_finds_no_formula() {
    let names = ["=1+1", "+1", "-1", "@SUM(1)", "a;=1", "b,c"];
    let folder = Folder::task(&[]);
    for name in names {
        folder.write(&format!("class/{name}/task.asm"), RIGHT.as_bytes());
    }
    folder.grade(GRADE).has(0, &[]);
    let marks = [
        "'+1 3/3",
        "'-1 3/3",
        "'=1+1 3/3",
        "'@SUM(1) 3/3",
        "a;'=1 3/3",
        "b,c 3/3",
    ];
    assert_eq!(folder.marks(), marks);
}

#[test]
fn junit_and_gradescope_have_a_test_for_each_mark() {
    let folder = Folder::task(&[
        ("class/ana/task.asm", RIGHT),
        ("class/ben/task.asm", CONSTANT),
    ]);
    folder
        .grade("class --against task.p4 --junit r.xml --gradescope r.json")
        .has(1, &[]);
    let xml = folder.read("r.xml");
    assert!(
        xml.contains(r#"<testsuite name="ben" tests="3" skipped="0" errors="0" failures="2">"#),
        "{xml}"
    );
    let results: Value = serde_json::from_str(&folder.read("r.json")).unwrap();
    assert_eq!(
        (&results["score"], &results["tests"][3]["name"]),
        (&4.into(), &"ben: task.in".into())
    );

    let alone = folder.grade("class/ben --student ben --against task.p4 --gradescope -");
    let results: Value = serde_json::from_str(&alone.stdout).unwrap();
    let test = &results["tests"][1];
    assert_eq!(
        (&results["score"], &test["name"]),
        (&1.into(), &"task.negative.in".into())
    );
    assert_eq!(
        (&test["score"], &test["max_score"], &test["status"]),
        (&0.into(), &1.into(), &"failed".into())
    );
}

#[test]
fn no_report_replaces_a_submission_or_an_input() {
    let folder = Folder::task(&[("class/ana.asm", RIGHT), ("class/ben/marks.csv", "mine")]);
    for report in [
        "--csv class/ana.asm",
        "--csv class/ben/marks.csv",
        "--feedback class/ben",
    ] {
        let ran = folder.grade(&format!("class --against task.p4 {report}"));
        ran.has(2, &["never changed"]);
    }
    folder
        .grade("class --against task.p4 --junit task.in")
        .has(2, &["task.in"]);
    folder
        .grade("class --against task.p4 --csv gone/marks.csv")
        .has(2, &["cannot write"]);
    assert_eq!(folder.read("class/ana.asm"), RIGHT);
    for _ in 0..2 {
        folder
            .grade("class --against task.p4 --csv class/marks.csv")
            .has(1, &["2 students"]);
    }
}

#[test]
fn a_reference_without_its_input_marks_nobody() {
    let folder = Folder::with(&[
        ("task.p4", crate::TASK),
        ("class/ana/task.asm", RIGHT),
        ("class/ana/task.in", "1"),
    ]);
    folder.grade(GRADE).has(2, &["put its input in task.in"]);
    folder
        .grade("gone --against task.p4")
        .has(2, &["cannot read gone"]);
}

#[test]
fn the_step_limit_grows_with_the_references_work() {
    let long = "INT I 0 Begin Loop [ I < 400000 ] I = I + 1 : Output [ I ] : End";
    let folder = Folder::with(&[("task.p4", long), ("class/.keep", "")]);
    folder
        .qc(&["build", "task.p4", "-O0", "-o", "class/ana.asm"])
        .has(0, &[]);
    folder.grade(GRADE).has(0, &["ana  1/1"]);
    folder.write("class/ana.asm", b"Top: BR Top\nSTOP\n");
    folder
        .grade(&format!("{GRADE} --max-steps 500000"))
        .has(1, &["step limit"]);
}

/// Prints the digit in `r1`.
const MOON_LIBRARY: &str = "digit addi r1,r1,48\nputc r1\njr r15\n";

#[test]
fn moon_programs_are_loaded_with_libraries_and_compared_by_their_numbers() {
    let program = |prompt: &str, second: u8| {
        let say = |c: char| format!("addi r2,r0,{}\nputc r2\n", c as u8);
        let prompt: String = prompt.chars().map(say).collect();
        format!(
            "entry\n{prompt}addi r1,r0,3\njl r15,digit\n{prompt}addi r1,r0,{second}\njl r15,digit\nhlt\n"
        )
    };
    let folder = Folder::with(&[
        ("task.src", "program { put(3); put(4); };"),
        ("digits.m", MOON_LIBRARY),
        ("class/bare/task.m", &program("", 4)),
        (
            "class/includes/task.moon",
            &(program(" ", 4) + MOON_LIBRARY),
        ),
        ("class/own_library/a.moon", &program("x=", 4)),
        ("class/own_library/lib.m", MOON_LIBRARY),
        ("class/unnamed/output", &program("\n", 4)),
        ("class/wrong/task.moon", &program("x=", 5)),
    ]);
    let command = "class --against task.src --csv marks.csv";
    folder
        .grade(&format!("{command} --library digits.m"))
        .has(1, &["its output is wrong"]);
    assert_eq!(
        folder.marks().join(", "),
        "bare 1/1, includes 1/1, own_library 1/1, unnamed 1/1, wrong 0/1"
    );
    folder.grade(command).has(1, &["`digit`"]);
    assert_eq!(
        folder.marks().join(", "),
        "bare 0/1, includes 1/1, own_library 1/1, unnamed 0/1, wrong 0/1"
    );
}
