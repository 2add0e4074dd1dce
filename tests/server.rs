//! `qc serve`, as its page sees it: a real process on a free loopback port, and no browser.
#![cfg(feature = "playground")]
#![allow(clippy::unwrap_used)]

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tungstenite::client::IntoClientRequest;
use tungstenite::{Message, WebSocket};

const ENDLESS: &str = "craft { var int n = 0 while (true) { n = 1 - n } }";
const DOUBLER: &str =
    "craft {\n var int n\n output(\"n? \")\n input(n)\n outputln(2 * n)\n outputln(\"adiós\")\n}";
const FACTORIAL: &str = "craft {
  var int seen[2][2]
  function int factorial(int n) {
    if (n < 2) {
      return 1
    }
    return n * factorial(n - 1)
  }
  seen[1][0] = 7
  outputln(factorial(3))
}";

#[test]
fn serves_its_page_on_loopback() {
    let server = Server::start(&[]);
    assert!(server.address.starts_with("127.0.0.1:"));
    let page = server.get("/", "");
    assert_eq!(page.status, 200);
    assert!(page.body.contains("main.js"));
    assert!(
        page.head
            .contains("content-security-policy: default-src 'self'")
    );
    assert!(server.get("/main.js", "").head.contains("text/javascript"));
}

#[test]
fn serves_no_file_from_disk() {
    let server = Server::start(&[]);
    for route in [
        "/Cargo.toml",
        "/../Cargo.toml",
        "/media/../../Cargo.toml",
        "/%2e%2e/Cargo.toml",
    ] {
        assert_eq!(server.get(route, "").status, 404, "{route}");
    }
}

#[test]
fn a_port_in_use_is_a_clear_error() {
    let server = Server::start(&[]);
    let port = server.address.rsplit(':').next().unwrap();
    let second = Command::new(env!("CARGO_BIN_EXE_qc"))
        .args(["serve", "--port", port])
        .output()
        .unwrap();
    assert_eq!(second.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&second.stderr).contains("choose another with `--port`"));
}

#[test]
fn refuses_foreign_hosts_and_origins() {
    let server = Server::start(&[]);
    let with_host = |host| {
        server
            .request(&format!("GET / HTTP/1.1\r\nHost: {host}\r\n"), "")
            .status
    };
    assert_eq!(["localhost:1", "[::1]:1"].map(with_host), [200; 2]);
    assert_eq!(
        ["other.example", "localhost.other.example", "192.0.2.7"].map(with_host),
        [403; 3]
    );

    let with_origin = |origin: &str| server.get("/", &format!("Origin: {origin}\r\n")).status;
    assert_eq!(with_origin(&format!("http://{}", server.address)), 200);
    assert_eq!(
        ["http://other.example", "http://127.0.0.1:1", "null"].map(with_origin),
        [403; 3]
    );

    let mut upgrade = format!("ws://{}/api/run", server.address)
        .into_client_request()
        .unwrap();
    upgrade
        .headers_mut()
        .insert("Origin", "http://other.example".parse().unwrap());
    let refusal = tungstenite::client(upgrade, server.connect()).unwrap_err();
    assert!(refusal.to_string().contains("403"), "{refusal}");
}

#[test]
fn a_request_cannot_name_a_file_an_engine_or_a_link() {
    let server = Server::start(&[]);
    for field in ["file", "engine", "link"] {
        let program = json!({ "language": "q", "source": "", field: "native" });
        assert_eq!(
            server.post("check", json!({ "program": program })).status,
            400,
            "{field}"
        );
    }
    assert_eq!(
        server
            .post(
                "stage",
                json!({ "program": craft(ENDLESS), "stage": "obj" })
            )
            .status,
        400
    );
    assert_eq!(
        server
            .post(
                "check",
                json!({ "program": { "language": "c", "source": "" } })
            )
            .status,
        400
    );
}

#[test]
fn problems_are_placed_in_utf_16_units() {
    let source = "craft {\n  outputln(\"año 😀\", nope)\n}";
    let reply = Server::start(&[])
        .post("check", json!({ "program": craft(source) }))
        .json();
    let problem = &reply["problems"][0];
    assert_eq!(problem["code"], "E0301");
    let label = &problem["labels"][0];
    assert_eq!([&label["from"], &label["to"], &label["line"]], [29, 33, 2]);
}

#[test]
fn each_stage_says_which_line_made_each_row() {
    let server = Server::start(&[]);
    let program = craft("craft {\n  var int n = 6\n  outputln(n * 7)\n}");
    let stage = |stage, optimise| {
        server
            .post(
                "stage",
                json!({ "program": program, "stage": stage, "optimise": optimise }),
            )
            .json()
    };
    let has = |rows: &Value, text: &str| {
        rows.as_array()
            .unwrap()
            .iter()
            .any(|row| row["line"] == 3 && row["text"].as_str().unwrap().contains(text))
    };
    for name in ["tokens", "ast", "quads"] {
        assert!(has(&stage(name, false)["rows"], "7"), "{name}");
    }
    assert!(has(&stage("quads", true)["rows"], "42"));
    assert!(has(
        &stage("cfg", false)["functions"][0]["blocks"][0]["rows"],
        "*"
    ));
}

#[test]
fn a_run_prints_then_asks_for_input() {
    let server = Server::start(&[]);
    let mut run = server.run(craft(DOUBLER));
    assert_eq!(run.halt()["type"], "needsInput");
    assert_eq!(run.transcript, "n? ");
    assert_eq!(
        run.ask(json!({ "type": "input", "text": "21\n" }))["type"],
        "finished"
    );
    assert_eq!(run.transcript, "n? 21\n42\nadiós\n");

    let mut run = server.run(craft(DOUBLER));
    run.halt();
    assert_eq!(
        run.ask(json!({ "type": "endInput" }))["problems"][0]["code"],
        "R0007"
    );
}

#[test]
fn output_arrives_while_the_program_runs() {
    let server = Server::start(&[]);
    let mut run = server.run(craft("craft { outputln(1) while (true) { } }"));
    assert_eq!(run.event(), json!({ "type": "output", "text": "1\n" }));
}

#[test]
fn a_run_time_error_has_its_line_and_calls() {
    let source = "craft {\n function int f(int n) {\n  return 1 / n\n }\n outputln(f(0))\n}";
    let server = Server::start(&[]);
    let problem = &server.run(craft(source)).halt()["problems"][0];
    assert_eq!(problem["code"], "R0001");
    assert_eq!(problem["labels"][0]["line"], 3);
    assert_eq!(
        problem["calls"],
        json!([{ "function": "f", "line": 5, "times": 1 }])
    );
}

#[test]
fn a_breakpoint_shows_variables_arrays_and_calls() {
    let server = Server::start(&[]);
    let mut run = server.step(craft(FACTORIAL));
    assert_eq!(run.go("forward", "breakpoint", &[5])["type"], "paused");
    assert_eq!(run.snapshot["line"], 5);
    assert_eq!(
        run.snapshot["globals"][0]["values"],
        json!([null, null, "7", null])
    );
    let frames = run.snapshot["frames"].as_array().unwrap();
    let arguments: Vec<_> = frames[..3]
        .iter()
        .map(|frame| &frame["variables"][0]["values"][0])
        .collect();
    assert_eq!(arguments, ["1", "2", "3"]);
    assert_eq!(
        frames
            .iter()
            .map(|frame| &frame["line"])
            .collect::<Vec<_>>(),
        [5, 7, 7, 10]
    );
}

#[test]
fn a_breakpoint_stops_once_at_a_line_with_a_call() {
    let server = Server::start(&[]);
    let mut run = server.step(craft(FACTORIAL));
    assert_eq!(run.go("forward", "breakpoint", &[10])["type"], "paused");
    assert_eq!(run.go("forward", "breakpoint", &[10])["type"], "finished");
}

#[test]
fn stepping_by_line_visits_the_lines_that_run() {
    let source = "craft {\n var int i = 0\n while (i < 2) {\n  if (i == 0) {\n   i = 1\n  } else {\n   break\n  }\n }\n}";
    let server = Server::start(&[]);
    let mut run = server.step(craft(source));
    assert_eq!(
        run.snapshot["frames"][0]["variables"][0]["values"],
        json!([null])
    );
    let mut lines = vec![run.snapshot["line"].clone()];
    while run.go("forward", "line", &[])["type"] == "paused" {
        lines.push(run.snapshot["line"].clone());
    }
    assert_eq!(lines, [2, 3, 4, 5, 3, 4, 7]);
}

#[test]
fn each_step_is_a_row_of_the_listing_and_stepping_back_retraces_them() {
    let server = Server::start(&[]);
    let listing = server
        .post(
            "stage",
            json!({ "program": craft(FACTORIAL), "stage": "quads" }),
        )
        .json();
    let mut run = server.step(craft(FACTORIAL));
    let mut seen = vec![run.snapshot.clone()];
    while run.go("forward", "instruction", &[])["type"] == "paused" {
        seen.push(run.snapshot.clone());
    }
    assert_eq!(run.transcript, "6\n");
    let words = |text: &str| {
        text.split_whitespace()
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let rows: Vec<_> = listing["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| words(row["text"].as_str().unwrap()))
        .collect();
    for snapshot in seen.iter().rev() {
        run.go("back", "instruction", &[]);
        assert_eq!(&run.snapshot, snapshot);
        let row = words(&format!(
            "{} {}",
            snapshot["number"],
            snapshot["instruction"].as_str().unwrap()
        ));
        assert!(
            rows.iter().any(|listed| listed.starts_with(&row)),
            "{row:?} is not in {rows:?}"
        );
    }
    assert_eq!(run.transcript, "");
}

#[test]
fn stepping_back_remembers_the_input() {
    let server = Server::start(&[]);
    let mut run = server.step(craft(DOUBLER));
    assert_eq!(run.go("forward", "breakpoint", &[])["type"], "needsInput");
    assert_eq!(
        run.ask(json!({ "type": "input", "text": "4\n" }))["type"],
        "finished"
    );
    run.go("back", "line", &[]);
    assert_eq!(
        (&run.snapshot["line"], &*run.transcript),
        (&json!(6), "n? 4\n8\n")
    );
    run.go("back", "breakpoint", &[4]);
    assert_eq!(run.transcript, "n? ");
    assert_eq!(run.go("forward", "breakpoint", &[])["type"], "finished");
    assert_eq!(run.transcript, "n? 4\n8\nadiós\n");
}

#[test]
fn assembly_runs_steps_and_is_capped() {
    let server = Server::start(&["--max-steps", "1000"]);
    let assembly = |source| json!({ "language": "virtmach", "source": source });
    let mut run = server.step(assembly(
        "LOAD 6\nPUSH\nSTACKW 0\nADD 1\nSTORE X\nWRITE X\nSTOP\nX 0\n",
    ));
    run.go("forward", "breakpoint", &[7]);
    assert_eq!(
        (&run.snapshot["accumulator"], &*run.transcript),
        (&json!(7), "7\n")
    );
    assert_eq!(run.snapshot["stack"]["values"], json!(["6"]));
    assert_eq!(
        server.run(assembly("L: BR L\nSTOP\n")).halt()["problems"][0]["code"],
        "R0008"
    );
}

#[test]
fn source_size_is_capped() {
    let server = Server::start(&[]);
    let of_size = |bytes: usize| craft(&format!("craft {{{}}}", " ".repeat(bytes - 8)));
    assert_eq!(server.run(of_size(128 << 10)).halt()["type"], "finished");
    assert_eq!(
        server.run(of_size((128 << 10) + 1)).halt()["limit"],
        "source"
    );
    let reply = server.post("check", json!({ "program": of_size((128 << 10) + 1) }));
    assert_eq!(reply.status, 413);
    assert_eq!(
        reply.json()["message"],
        "the playground takes programs of up to 128 KiB"
    );
}

#[test]
fn steps_and_memory_are_capped() {
    let server = Server::start(&["--max-steps", "1000"]);
    let problem = &server.run(craft(ENDLESS)).halt()["problems"][0];
    assert_eq!(
        [&problem["code"], &problem["help"]],
        ["R0008", "look for a loop that never ends"]
    );
    let doubling = "craft { var string s = \"ab\" while (true) { s = s + s } }";
    assert_eq!(
        server.run(craft(doubling)).halt()["problems"][0]["code"],
        "R0009"
    );
    assert_eq!(
        server.step(craft(ENDLESS)).go("forward", "breakpoint", &[])["limit"],
        "stepping"
    );
}

#[test]
fn output_is_capped_and_kept() {
    let server = Server::start(&[]);
    let mut run = server.run(craft("craft { while (true) { output(\"ab\") } }"));
    assert_eq!(run.halt()["limit"], "output");
    assert!(run.transcript == "ab".repeat(1 << 19));
}

#[test]
fn runs_are_capped_and_end_when_their_page_closes() {
    let server = Server::start(&["--max-steps", &u64::MAX.to_string()]);
    let mut waiting: Vec<_> = (1..64).map(|_| server.run(craft(DOUBLER))).collect();
    assert!(
        waiting
            .iter_mut()
            .all(|run| run.halt()["type"] == "needsInput")
    );
    let slow_steps = "var string s = \"ab\" var string t var int n = 0 \
        while (n < 22) { s = s + s n = n + 1 } while (true) { t = s + \"!\" }";
    for endless in ["while (true) { }", slow_steps] {
        let mut last = server.run_when_there_is_room(&format!("craft {{ outputln(1) {endless} }}"));
        assert_eq!(server.run(craft(DOUBLER)).halt()["limit"], "runs");
        last.socket.close(None).unwrap();
    }
    server.run_when_there_is_room(DOUBLER);
}

#[test]
fn nonsense_is_refused() {
    let server = Server::start(&[]);
    assert_eq!(server.post("check", json!([1, 2])).status, 400);
    let mut run = server.run(craft(DOUBLER));
    run.halt();
    assert_eq!(run.ask(json!({ "type": "jump" }))["limit"], "request");
}

fn craft(source: &str) -> Value {
    json!({ "language": "codecraft", "source": source })
}

struct Server {
    process: Child,
    address: String,
}

struct Response {
    status: u16,
    head: String,
    body: String,
}

/// A run, and what a page would be showing of it.
struct Run {
    socket: WebSocket<TcpStream>,
    transcript: String,
    snapshot: Value,
}

impl Server {
    fn start(flags: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_qc"));
        let mut process = command
            .args(["serve", "--port", "0"])
            .args(flags)
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let greeting = BufReader::new(process.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Server {
            process,
            address: greeting.split('/').nth(2).unwrap().into(),
        }
    }

    fn connect(&self) -> TcpStream {
        let stream = TcpStream::connect(&self.address).unwrap();
        stream
            .set_read_timeout(Some(Duration::from_secs(120)))
            .unwrap();
        stream
    }

    /// Sends the text as it is, which an HTTP client would tidy.
    fn request(&self, head: &str, body: &str) -> Response {
        let (mut stream, mut reply) = (self.connect(), String::new());
        let request = format!(
            "{head}Connection: close\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        );
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut reply).unwrap();
        let (head, body) = reply.split_once("\r\n\r\n").unwrap();
        Response {
            status: head.split(' ').nth(1).unwrap().parse().unwrap(),
            head: head.into(),
            body: body.into(),
        }
    }

    fn get(&self, route: &str, headers: &str) -> Response {
        self.request(
            &format!(
                "GET {route} HTTP/1.1\r\nHost: {}\r\n{headers}",
                self.address
            ),
            "",
        )
    }

    fn post(&self, route: &str, body: Value) -> Response {
        let head = format!(
            "POST /api/{route} HTTP/1.1\r\nHost: {}\r\nContent-Type: application/json\r\n",
            self.address
        );
        self.request(&head, &body.to_string())
    }

    fn open(&self, program: Value, stepping: bool) -> Run {
        let (socket, _) =
            tungstenite::client(format!("ws://{}/api/run", self.address), self.connect()).unwrap();
        let mut run = Run {
            socket,
            transcript: String::new(),
            snapshot: Value::Null,
        };
        run.send(json!({ "type": "start", "program": program, "stepping": stepping }));
        run
    }

    fn run(&self, program: Value) -> Run {
        self.open(program, false)
    }

    fn step(&self, program: Value) -> Run {
        let mut run = self.open(program, true);
        assert_eq!(run.halt()["type"], "paused");
        run
    }

    /// Starts a program that prints at once. Gives up before the time limit could have made the room.
    fn run_when_there_is_room(&self, source: &str) -> Run {
        let deadline = Instant::now() + Duration::from_secs(25);
        loop {
            let mut run = self.run(craft(source));
            if run.event()["type"] == "output" {
                return run;
            }
            assert!(Instant::now() < deadline, "a run outlived its page");
            std::thread::sleep(Duration::from_millis(20));
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Response {
    fn json(&self) -> Value {
        serde_json::from_str(&self.body).unwrap()
    }
}

impl Run {
    fn send(&mut self, command: Value) {
        self.socket
            .send(Message::text(command.to_string()))
            .unwrap();
    }

    fn event(&mut self) -> Value {
        serde_json::from_str(self.socket.read().unwrap().to_text().unwrap()).unwrap()
    }

    /// Follows the run until it stands still, and gives the event that says why.
    fn halt(&mut self) -> Value {
        loop {
            let event = self.event();
            match event["type"].as_str().unwrap() {
                "output" | "input" => self.transcript += event["text"].as_str().unwrap(),
                "rewind" => {
                    self.transcript = self
                        .transcript
                        .chars()
                        .take(event["length"].as_u64().unwrap() as usize)
                        .collect()
                }
                "state" => self.snapshot = event["snapshot"].clone(),
                _ => return event,
            }
        }
    }

    fn ask(&mut self, command: Value) -> Value {
        self.send(command);
        self.halt()
    }

    fn go(&mut self, direction: &str, until: &str, breakpoints: &[usize]) -> Value {
        self.ask(json!({ "type": direction, "until": until, "breakpoints": breakpoints }))
    }
}
