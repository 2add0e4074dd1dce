//! One page's run, on a thread of its own. Running is stepping with longer strides and no stops.

use std::sync::mpsc::{Receiver, RecvTimeoutError, TryRecvError};
use std::time::{Duration, Instant};

use qc::{Diagnostic, Options, Pace, Source, Status};
use tokio::sync::mpsc::Sender;

use super::limits::{self, Refusal};
use super::protocol::{Command, Event, problems};
use super::stops::{Goal, Position, Stops};
use super::timeline::Timeline;

/// How often a busy run sends its output and looks for Pause or Stop.
const HEARTBEAT: Duration = Duration::from_millis(15);

pub struct Page {
    pub commands: Receiver<Command>,
    pub events: Sender<Event>,
}

pub fn run(source: &Source, mut options: Options, stepping: bool, page: &Page) {
    // A stepped run executes the plain quadruples, as listed; its steps are counted here instead.
    options.pace = if stepping { Pace::Step } else { Pace::Run };
    options.optimise = !stepping;
    options.max_steps = options.max_steps.filter(|_| !stepping);
    let last_word = match Session::start(source, &options, stepping, page).and_then(Session::obey) {
        Ok(()) | Err(End::PageClosed) => return,
        Err(End::Rejected(errors)) => Event::Failed {
            problems: problems(source, errors),
        },
        Err(End::Refused(refusal)) => Event::Refused(refusal),
    };
    let _ = page.events.blocking_send(last_word);
}

/// Why a session ends early.
enum End {
    PageClosed,
    Rejected(Vec<Diagnostic>),
    Refused(Refusal),
}

struct Session<'a> {
    source: &'a Source,
    stops: Stops,
    page: &'a Page,
    stepping: bool,
    timeline: Timeline,
    /// Where the run is heading; it carries on there after waiting for input.
    goal: Goal,
    working_since: Instant,
    next_heartbeat: Instant,
}

impl<'a> Session<'a> {
    fn start(
        source: &'a Source,
        options: &Options,
        stepping: bool,
        page: &'a Page,
    ) -> Result<Self, End> {
        let compiled = qc::compile(source, options).map_err(End::Rejected)?;
        if compiled.nothing_to_run().is_some() {
            return Err(End::Refused(Refusal::entry()));
        }
        let timeline = Timeline::new(compiled).map_err(End::Rejected)?;
        let stops = Stops::new(source, options);
        let (goal, now) = (Goal::next_line(), Instant::now());
        Ok(Session {
            source,
            stops,
            page,
            stepping,
            timeline,
            goal,
            working_since: now,
            next_heartbeat: now,
        })
    }

    fn obey(mut self) -> Result<(), End> {
        self.reach_first_line()?;
        loop {
            self.report()?;
            if self.timeline.now.has_ended() && !self.stepping {
                return Ok(());
            }
            while !self.carry_out(self.wait_for_command()?)? {}
        }
    }

    fn wait_for_command(&self) -> Result<Command, End> {
        self.page
            .commands
            .recv_timeout(limits::WAITING_TIME)
            .map_err(|error| match error {
                RecvTimeoutError::Timeout => End::Refused(Refusal::idle()),
                RecvTimeoutError::Disconnected => End::PageClosed,
            })
    }

    /// Whether there is anything to report. A Pause may come just after the run has stopped anyway.
    fn carry_out(&mut self, command: Command) -> Result<bool, End> {
        self.working_since = Instant::now();
        let is_reading = self.timeline.now.status == Status::NeedsInput;
        match command {
            Command::Pause => return Ok(false),
            Command::Input { text } if is_reading => self.give(Some(text))?,
            Command::EndInput if is_reading => self.give(None)?,
            Command::Forward(goal) if self.stepping => {
                self.goal = goal;
                self.go_forward()?;
            }
            Command::Back(goal) if self.stepping => self.go_back(&goal)?,
            _ => {
                return Err(End::Refused(Refusal::request(
                    "the run is not ready for that message",
                )));
            }
        }
        Ok(true)
    }

    fn give(&mut self, input: Option<String>) -> Result<(), End> {
        self.timeline.record(input);
        if self.timeline.input_bytes > limits::INPUT_BYTES {
            return Err(End::Refused(Refusal::input()));
        }
        self.go_forward()
    }

    /// A plain run has no lines to stop at, so for it this goes all the way.
    fn reach_first_line(&mut self) -> Result<(), End> {
        self.goal = Goal::next_line();
        if self.position().line == 0 {
            self.go_forward()
        } else {
            Ok(())
        }
    }

    fn go_forward(&mut self) -> Result<(), End> {
        let mut before = self.position();
        while !self.timeline.now.has_ended() {
            self.timeline.advance();
            self.check_limits()?;
            let here = self.position();
            if self.timeline.now.status != Status::Paused
                || self.stops.reaches(&self.goal, before, here)
            {
                break;
            }
            before = here;
            if self.is_heartbeat_due() {
                self.send_transcript()?;
                if self.heed_page()? && self.stepping {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Replays once to find the last stop before the present, and again to arrive there.
    fn go_back(&mut self, goal: &Goal) -> Result<(), End> {
        let last_stop = self.replay(self.timeline.now.step.saturating_sub(1), goal)?;
        if last_stop != self.timeline.now.step {
            self.replay(last_stop, goal)?;
        }
        self.timeline.now.unsent = vec![Event::Rewind {
            length: self.timeline.now.transcript_length,
        }];
        if last_stop == 0 {
            self.reach_first_line()
        } else {
            Ok(())
        }
    }

    /// Starts over and takes `steps` steps. Gives the last one that reached the goal, or 0.
    fn replay(&mut self, steps: u64, goal: &Goal) -> Result<u64, End> {
        self.timeline.restart().map_err(End::Rejected)?;
        let (mut before, mut last_stop) = (self.position(), 0);
        for step in 1..=steps {
            self.timeline.advance();
            let here = self.position();
            if self.stops.reaches(goal, before, here) {
                last_stop = step;
            }
            before = here;
            if self.is_heartbeat_due() {
                self.heed_page()?;
            }
        }
        Ok(last_stop)
    }

    fn position(&self) -> Position {
        self.stops.position(&self.timeline.now.run)
    }

    fn check_limits(&mut self) -> Result<(), End> {
        let refusal = match &self.timeline.now {
            now if now.output_bytes > limits::OUTPUT_BYTES => Refusal::output(),
            now if self.stepping && now.step > limits::STEPPED_STEPS => Refusal::stepping(),
            _ => return Ok(()),
        };
        self.timeline.now.drop_output_beyond(limits::OUTPUT_BYTES);
        self.send_transcript()?;
        Err(End::Refused(refusal))
    }

    fn is_heartbeat_due(&mut self) -> bool {
        let now = Instant::now();
        let is_due = now >= self.next_heartbeat;
        if is_due {
            self.next_heartbeat = now + HEARTBEAT;
        }
        is_due
    }

    /// Whether the page asks for a pause, which is all that a busy run listens to.
    fn heed_page(&self) -> Result<bool, End> {
        if self.working_since.elapsed() > limits::WORKING_TIME {
            return Err(End::Refused(Refusal::time()));
        }
        match self.page.commands.try_recv() {
            Ok(Command::Pause) => Ok(true),
            Ok(_) => Err(End::Refused(Refusal::request(
                "the run is not ready for that message",
            ))),
            Err(TryRecvError::Empty) => Ok(false),
            Err(TryRecvError::Disconnected) => Err(End::PageClosed),
        }
    }

    fn report(&mut self) -> Result<(), End> {
        self.send_transcript()?;
        let now = &self.timeline.now;
        if self.stepping {
            self.send(Event::State {
                step: now.step,
                snapshot: now.run.snapshot(self.source),
            })?;
        }
        self.send(match &now.status {
            Status::Paused => Event::Paused,
            Status::NeedsInput => Event::NeedsInput,
            Status::Finished => Event::Finished,
            Status::Failed(error) => Event::Failed {
                problems: problems(self.source, vec![error.clone()]),
            },
        })
    }

    fn send_transcript(&mut self) -> Result<(), End> {
        std::mem::take(&mut self.timeline.now.unsent)
            .into_iter()
            .try_for_each(|event| self.send(event))
    }

    fn send(&self, event: Event) -> Result<(), End> {
        self.page
            .events
            .blocking_send(event)
            .map_err(|_| End::PageClosed)
    }
}
