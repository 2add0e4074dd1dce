//! Test results as JUnit XML, which build servers and many grading tools read.

use std::io;
use std::path::Path;
use std::time::Duration;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::trial::Verdict;
use super::{Failure, files};

pub struct JunitSuite {
    pub name: String,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub name: String,
    pub time: Duration,
    pub verdict: Verdict,
}

type Xml = Writer<Vec<u8>>;

pub fn write(target: &Path, title: &str, suites: &[JunitSuite]) -> Result<(), Failure> {
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 4);
    write_report(&mut xml, title, suites).map_err(|error| Failure::cannot_write(target, &error))?;
    let mut bytes = xml.into_inner();
    bytes.push(b'\n');
    files::write(target, &bytes)
}

fn write_report(xml: &mut Xml, title: &str, suites: &[JunitSuite]) -> io::Result<()> {
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let [tests, skipped, failures] = count(suites.iter().flat_map(|suite| &suite.cases));
    let attributes = [
        ("name", title),
        ("tests", &tests),
        ("skipped", &skipped),
        ("failures", &failures),
        ("errors", "0"),
    ];
    let element = xml.create_element("testsuites").with_attributes(attributes);
    element.write_inner_content(|xml| {
        for suite in suites {
            write_suite(xml, suite)?;
        }
        Ok(())
    })?;
    Ok(())
}

fn write_suite(xml: &mut Xml, suite: &JunitSuite) -> io::Result<()> {
    let name = allowed(&suite.name);
    let [tests, skipped, failures] = count(suite.cases.iter());
    let attributes = [
        ("name", name.as_str()),
        ("tests", &tests),
        ("skipped", &skipped),
        ("errors", "0"),
        ("failures", &failures),
    ];
    let element = xml.create_element("testsuite").with_attributes(attributes);
    element.write_inner_content(|xml| {
        for case in &suite.cases {
            write_case(xml, &name, case)?;
        }
        Ok(())
    })?;
    Ok(())
}

fn write_case(xml: &mut Xml, suite: &str, case: &Case) -> io::Result<()> {
    let name = allowed(&case.name);
    let time = format!("{:.3}", case.time.as_secs_f64());
    let attributes = [
        ("name", name.as_str()),
        ("classname", suite),
        ("time", &time),
    ];
    let element = xml.create_element("testcase").with_attributes(attributes);
    match &case.verdict {
        Verdict::Passed | Verdict::Checked => element.write_empty()?,
        Verdict::Skipped => element.write_inner_content(|xml| {
            xml.create_element("skipped").write_empty()?;
            Ok(())
        })?,
        Verdict::Failed(loss) => element.write_inner_content(|xml| {
            xml.create_element("failure")
                .with_attribute(("message", allowed(&loss.reason).as_str()))
                .write_text_content(BytesText::new(&allowed(&loss.details())))?;
            Ok(())
        })?,
    };
    Ok(())
}

/// How many cases there are, how many were skipped, and how many failed.
fn count<'a>(cases: impl Iterator<Item = &'a Case>) -> [String; 3] {
    let (mut tests, mut skipped, mut failures) = (0, 0, 0);
    for case in cases {
        tests += 1;
        match case.verdict {
            Verdict::Skipped => skipped += 1,
            Verdict::Failed(_) => failures += 1,
            Verdict::Passed | Verdict::Checked => {}
        }
    }
    [tests, skipped, failures].map(|number: usize| number.to_string())
}

/// XML has no way at all to hold some characters, so they are spelt out, like `\u{ffff}`.
fn allowed(text: &str) -> String {
    let mut result = String::new();
    for c in text.chars() {
        match c {
            '\t' | '\n' | '\r' => result.push(c),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => result.extend(c.escape_unicode()),
            _ => result.push(c),
        }
    }
    result
}
