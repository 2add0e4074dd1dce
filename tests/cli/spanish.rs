//! `--locale es`. That no message lacks its Spanish is tested in `src/diagnostic/wording.rs`.

use crate::Desk;

const DIVISION: &str = "craft {
  function int reparte(int dulces, int amigos) { return dulces / amigos }
  outputln(reparte(12, 0))
}";

#[test]
fn errors_from_compiling_and_running() {
    let programs = [
        "craft {\n  var int total = 3\n  outputln(totl)\n  total = \"tres\"\n}",
        "craft {\n  outputln(1 + )\n  if 1 < 2 { outputln(3) }\n}",
        "craft {\n  var int edad\n  input(edad)\n}",
        DIVISION,
    ];
    let mut report = String::new();
    for program in programs {
        let ran = Desk::with("a.craft", program).fed("a.craft --locale es", "doce");
        report += &format!("{program}\n\n{}\n", ran.err);
    }
    insta::assert_snapshot!(report);
}

#[test]
fn the_environment_sets_the_default() {
    let desk = Desk::with("a.craft", DIVISION);
    let under_spanish = |flags| desk.sh(&format!("export QC_LOCALE=es; qc a.craft {flags}"));
    assert_ne!(desk.qc("a.craft --locale es"), desk.qc("a.craft"));
    assert_eq!(under_spanish(""), desk.qc("a.craft --locale es"));
    assert_eq!(under_spanish("--locale en"), desk.qc("a.craft"));
}

#[test]
fn a_shipped_dialects_own_hint() {
    let desk = Desk::with("a.4280fs24", "program var x , 1 ; start set x = 2 ; stop");
    desk.qc("a.4280fs24 --locale es")
        .fails(1, "`set` no lleva operador");
}
