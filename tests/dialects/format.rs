//! Each thing that the reference says a file can do.

use qc::{Engine, Source, Stage};

use crate::{TOKENS, behaviour, codes, gives, options_for};

#[test]
fn the_manuals_files_load_and_the_tutorial_runs() {
    let blocks = |page: &str| -> Vec<String> {
        let text = std::fs::read_to_string(page).unwrap();
        let fenced = text.split("```").skip(1).step_by(2);
        fenced
            .map(|block| block.split_once('\n').unwrap().1.to_owned())
            .collect()
    };
    gives(
        &blocks("docs/dialects/reference.md")[0],
        &[(
            "var a = 5 begin while 0 < a do a = a - 3 ; print a ; end",
            "-1",
        )],
    );
    let [bare, program, _, whole, _, output, ..] = &blocks("docs/dialects/tutorial.md")[..] else {
        panic!()
    };
    assert!(codes(&options_for(bare), program).is_empty());
    gives(whole, &[(program, &output.trim().replace('\n', " "))]);
}

#[test]
fn a_handout_can_be_pasted_from_a_word_processor() {
    let file = "dialect 1\r\ntokens\r\n\u{a0}Integer number /[0-9]+/\r\ngrammar\r\n\
        <program>→{<stats>}\r\n\
        <stats> ::= ε|<stat>;<stats>\r\n\
        <stat> –> deﬁne(<E’>) ⇒ output $3\r\n\
        <E’> \u{f0e0} Integer “|” <E’> => $1 – $3\r\n\
        <E’> --> –<E’> => -$2 | Integer";
    gives(file, &[("{ define(7 | -2); define(1); }", "9 1")]);
}

#[test]
fn any_symbol_can_be_a_terminal() {
    let file = format!(
        "{TOKENS}grammar\nS -> \" n ' => output $2\n | \"=>\" '|' || -> n => output $5\n | 'empty' \"S\" # n => output $4"
    );
    gives(
        &file,
        &[("\"1'", "1"), ("=> | || -> 2", "2"), ("empty S #3", "3")],
    );
}

#[test]
fn precedence_settles_an_ambiguous_grammar() {
    let file = format!(
        "{TOKENS}precedence\n nonassoc <\n left + -\n left *\n right ^\n right SIGN\n nearest else
        grammar
        <s> -> if <e> then <s> => if $2 then $4 | if <e> then <s> else <s> => if $2 then $4 else $6
             | say <e> => output $2
        <e> -> <e> + <e> => $1 + $3 | <e> - <e> => $1 - $3 | <e> * <e> => $1 * $3 | <e> < <e> => $1 < $3
             | <e> ^ <e> => $1 - $3 | - <e> %prec SIGN => -$2 | n"
    );
    gives(
        &file,
        &[
            ("say 10 - 3 - 2", "5"),
            ("say 10 ^ 3 ^ 2", "9"),
            ("say 2 + 3 * 4 < 15", "1"),
            ("say - 5 ^ 2", "-7"),
            ("if 1 then if 0 then say 1 else say 2", "2"),
            ("if 0 then if 0 then say 1 else say 2", ""),
            ("say 1 < 2 < 3", "E0201"),
        ],
    );
}

#[test]
fn ebnf_makes_lists() {
    let file = format!(
        r#"{TOKENS}grammar ebnf
        program = {{decl}} stat+
        decl = "var" names ";" => declare $2 = 3
        names = id {{"," id}}
        stat = ("say" | "print") [sign] sum ";"? => output $2($3)
             | "if" sum "{{" stat* "}}" ["else" "{{" stat* "}}"] => if $2 then $4 else $6
        sign = "minus" => (v) -v
        sum = term {{step}} => $2($1)
        step = "-" term => (left) left - $2
        term = n | id | "(" sum ")""#
    );
    gives(
        &file,
        &[
            ("say 10 - 3 - 2", "5"),
            ("var a, b; var c; print minus a - b - c; say (a)", "3 3"),
            ("if 0 { say 1 } if 0 { } else { say 2 say 3 }", "2 3"),
            ("var a;", "E0201"),
        ],
    );
}

#[test]
fn a_temporary_is_worked_out_once_and_can_be_assigned() {
    let file = format!(
        "{TOKENS}grammar
        <s> -> from n to n => let i = $2 in while 1 do (if i > $4 then break; put(i); i := i + 1; continue)
             | pick n n => output if $2 and not $3 or $2 == 7 then 10 / $2 else 10 % 4"
    );
    gives(
        &file,
        &[("pick 5 0", "2"), ("pick 0 0", "2"), ("pick 7 1", "1")],
    );
    assert_eq!(
        behaviour(&options_for(&file), "from 3 to 6", "", Engine::Vm),
        "3456"
    );
}

#[test]
fn numbers_are_read_as_their_patterns_say() {
    let file = "dialect 1\ntokens\n n number /-?[0-9]+|P[0-9]+/\n n negative /M[0-9]+k?/\ngrammar\nS -> n S => output $1; $2 | empty";
    gives(file, &[("5 -6 P07 M8k M0", "5 -6 7 -8 0")]);
}

#[test]
fn each_rule_changes_what_a_program_does() {
    let run = |rules: &str, program: &str| {
        let options = options_for(&format!("dialect 1\nextends cs4280-s23\nrules\n{rules}"));
        behaviour(&options, program, "", Engine::Vm)
    };
    let hides = "open data _a : 1 ; open data _a : 2 ; print < _a ; close close";
    let outlives = "open open data _a : 2 ; _a = 3 ; close print < _a ; close";
    let above = "open print < _a ; open data _a : 2 ; _a = 3 ; close close";
    let again = "open data _i : 0 ; iter [ _i < 2 ] open data _a : 5 ; _a = _a + 1 ; print < _a ; _i = _i + 1 ; close close";
    let large = "open print < 30000 + 30000 ; close";
    for (rules, program, by_default, expected) in [
        ("no hiding", hides, "2", "E0302"),
        ("one scope", outlives, "E0301", "3"),
        (
            "declare anywhere, one scope, initialize once",
            above,
            "E0301",
            "2",
        ),
        ("initialise once", again, "6 6", "6 7"),
        ("word 16", large, "60000", "-5536"),
        (
            "fixed word\nword 16, overflow is an error",
            large,
            "60000",
            "R0002",
        ),
    ] {
        assert_eq!(
            (&*run("", program), &*run(rules, program)),
            (by_default, expected),
            "{rules}"
        );
    }
}

#[test]
fn an_heir_replaces_adds_and_removes() {
    let file = "dialect 1\nextends cs4280-f24
        tokens\n comment from ! to end of line\n identifier name /[a-z]+\\$?/\n remove func
        grammar
        <stat> -= <iter>
        <stat> += twice <stat> => repeat 2 times $2
        <M> += <N> % <M> => $1 % $3
        <print> -> show <exp> => output $2";
    gives(
        file,
        &[
            (
                "program var a$ , 7 iterate , 1 func , 2 ; start twice show a$ % 4 stop ! remainder",
                "3 3",
            ),
            ("program start print 1 ; stop", "E0107"),
            ("program start @@ old @ show 1 stop", "E0101"),
        ],
    );
}

#[test]
fn strict_refuses_what_is_marked() {
    let file = format!(
        "{TOKENS} id name /[a-z][0-9]/ extension \"a digit\"\n comment from # to # in one line\n longest 3
        grammar
        <s> -> say n => output $2 | var id => declare $2
             | shout n => extension(\"shouting\", output $2) | mumble n => warning(\"speak up\", open(output $2))"
    );
    let mut options = options_for(&file);
    let extensions = ["var a1", "say 1 #\n#", "say 1234", "shout 1"];
    for program in extensions {
        assert!(codes(&options, program).is_empty(), "{program}");
    }
    assert!(codes(&options, "mumble 1")[0].starts_with('W'));
    options.strict = true;
    assert!(codes(&options, "say 123 # #").is_empty());
    for program in extensions.into_iter().chain(["mumble 1"]) {
        assert_eq!(codes(&options, program), ["E0409"], "{program}");
    }
}

#[test]
fn a_file_with_no_meanings_gives_the_early_stages() {
    let options = options_for(&format!(
        "{TOKENS}grammar\n<sum> -> n <more>\n<more> -> + <sum> | empty"
    ));
    let source = Source::new("program", "1 + 2");
    let tree = qc::emit(&source, &options, Stage::ParseTree);
    insta::assert_snapshot!(String::from_utf8(tree.bytes).unwrap());
    assert!(!qc::emit(&source, &options, Stage::Tokens).has_errors());
    assert_eq!(codes(&options, "1 + + 2"), ["E0201"]);
    for stage in [Stage::Ast, Stage::Quads, Stage::Asm] {
        assert_eq!(
            qc::emit(&source, &options, stage).diagnostics[0].code,
            "E1015"
        );
    }
}

#[test]
fn a_variable_with_no_value_is_new_each_time_that_its_block_is() {
    let file = |rules: &str| {
        format!(
            "{TOKENS}rules\n{rules}\ngrammar
            <s> -> twice {{ var id <t> }} => repeat 2 times block (declare $4; $5);
            <t> -> bump id => $2 := $2 + 1; output $2"
        )
    };
    gives(&file(""), &[("twice { var a bump a }", "1 1")]);
    gives(&file("one scope"), &[("twice { var a bump a }", "1 2")]);
}

#[test]
fn nearest_lets_a_list_take_every_name() {
    let file = format!(
        "{TOKENS}precedence\nnearest id\ngrammar
        <p> -> <vars> <s> <s>
        <vars> -> id => declare $1 | id <vars> => declare $1; $2
        <s> -> say id => output $2 | id = n => $1 := $3"
    );
    gives(
        &file,
        &[("a b say b a = 1", "0"), ("a b = 1 say a", "E0201")],
    );
}

#[test]
fn any_name_survives_every_kind_of_file() {
    let file = "dialect 1\ntokens\n id name /<[^>]*>/\ngrammar\nS -> id S => declare $1; input $1; $2; output $1 | empty";
    let mut options = options_for(file);
    options.storage = qc::Storage::Global;
    let source = Source::new("program", "<a b> <;> <%> <\"> <é> <a\nb> <> <a.2>");
    for stage in [Stage::Quads, Stage::Asm, Stage::Moon] {
        let text = String::from_utf8(qc::emit(&source, &options, stage).bytes).unwrap();
        let mut plain = qc::Options::default();
        plain.language = qc::Language::of_path(format!("a.{}", stage.extension()).as_ref());
        assert_eq!(
            behaviour(&plain, &text, "1 2 3 4 5 6 7 8", Engine::Vm),
            "8 7 6 5 4 3 2 1",
            "{text}"
        );
    }
}
