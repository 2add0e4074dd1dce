//! One page's run. Running is stepping with longer strides and no stops.
//!
//! A session never waits. Whoever carries it gives it the page's commands with `obey`, calls `work`
//! for as long as it `is_busy`, and sends on what `take_events` returns.

use super::limits;
use super::problems::problems;
use super::protocol::{Command, Event, Submission};
use super::refusal::Refusal;
use super::stops::{Goal, Point, Stops};
use super::timeline::Timeline;
use crate::diagnostic::Diagnostic;
use crate::options::Engine;
use crate::pipeline;
use crate::runtime::{Pace, Status};
use crate::source::Source;

/// What each run may use.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub steps: u64,
    pub memory: u64,
}

pub struct Session {
    source: Source,
    stops: Stops,
    stepping: bool,
    timeline: Timeline,
    /// Where the run is heading; it carries on there after waiting for input.
    goal: Goal,
    task: Task,
    /// What the page has yet to be told, after the timeline's transcript.
    news: Vec<Event>,
}

/// What the next piece of work is for.
///
/// A run cannot go backwards, so a step back replays it twice: once to find the last stop before
/// the present, and again to arrive there.
#[derive(Clone, Copy, PartialEq)]
enum Task {
    AwaitCommand,
    GoForward,
    FindLastStop { before: u64, last_stop: u64 },
    ReplayTo { step: u64 },
    Ended,
}

impl Session {
    /// Compiles the program. If it cannot start, the event says why.
    pub fn start(
        submission: Submission,
        stepping: bool,
        allowance: Allowance,
    ) -> Result<Self, Event> {
        let (source, mut options) = submission.open().map_err(Event::Refused)?;
        options.max_memory = allowance.memory;
        if stepping {
            // A stepped run executes the plain quadruples, as listed, and its steps are counted here.
            options.pace = Pace::Step;
            options.optimise = false;
        } else {
            options.max_steps = Some(allowance.steps);
        }

        let rejected = |errors: Vec<Diagnostic>| Event::Failed {
            problems: problems(&source, &errors),
        };
        let compiled = pipeline::compile_for(&source, &options, Engine::Vm).map_err(rejected)?;
        if compiled.nothing_to_run().is_some() {
            return Err(Event::Refused(Refusal::NoEntryFunction));
        }
        let mut session = Session {
            timeline: Timeline::new(compiled).map_err(rejected)?,
            stops: Stops::new(&source, &options),
            source,
            stepping,
            goal: Goal::next_line(),
            task: Task::AwaitCommand,
            news: Vec::new(),
        };
        session.head_for_first_line();
        Ok(session)
    }

    pub fn is_busy(&self) -> bool {
        !matches!(self.task, Task::AwaitCommand | Task::Ended)
    }

    pub fn has_ended(&self) -> bool {
        self.task == Task::Ended
    }

    pub fn obey(&mut self, command: Command) {
        let is_ready = self.task == Task::AwaitCommand;
        let is_reading = is_ready && self.timeline.now.status == Status::NeedsInput;
        let can_step = is_ready && self.stepping;
        match command {
            Command::Pause if self.stepping && self.task == Task::GoForward => self.report(),
            // The run may have stopped by itself just before.
            Command::Pause => {}
            Command::Input { text } if is_reading => self.give(Some(text)),
            Command::EndInput if is_reading => self.give(None),
            Command::Forward(goal) if can_step => {
                self.goal = goal;
                self.task = Task::GoForward;
            }
            Command::Back(goal) if can_step => {
                self.goal = goal;
                let before = self.timeline.now.step;
                self.start_over(Task::FindLastStop {
                    before,
                    last_stop: 0,
                });
            }
            _ => self.refuse(Refusal::bad_request(
                "the run is not ready for that message",
            )),
        }
    }

    /// Takes one step of a stepped run, or one time slice of any other.
    pub fn work(&mut self) {
        match self.task {
            Task::AwaitCommand | Task::Ended => {}
            Task::GoForward => self.go_forward(),
            Task::FindLastStop { before, last_stop } => self.find_last_stop(before, last_stop),
            Task::ReplayTo { step } => self.replay_to(step),
        }
    }

    /// Ends the session, and tells the page why.
    pub fn refuse(&mut self, refusal: Refusal) {
        self.end_with(Event::Refused(refusal));
    }

    /// What has happened since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        self.forget_replayed_transcript();
        let mut events = std::mem::take(&mut self.timeline.now.unsent);
        events.append(&mut self.news);
        events
    }

    fn give(&mut self, input: Option<String>) {
        self.timeline.record(input);
        if self.timeline.input_bytes > limits::INPUT_BYTES {
            self.refuse(Refusal::TooMuchInput);
        } else {
            self.task = Task::GoForward;
        }
    }

    /// A plain run has no lines to stop at, so for it this goes all the way.
    fn head_for_first_line(&mut self) {
        self.goal = Goal::next_line();
        if self.point().line == 0 {
            self.task = Task::GoForward;
        } else {
            self.report();
        }
    }

    fn go_forward(&mut self) {
        if self.timeline.now.has_ended() {
            return self.report();
        }
        let has_arrived = self.advance();
        let now = &mut self.timeline.now;
        if now.output_bytes > limits::OUTPUT_BYTES {
            now.drop_output_beyond(limits::OUTPUT_BYTES);
            self.refuse(Refusal::TooMuchOutput);
        } else if self.stepping && now.step > limits::STEPPED_STEPS {
            self.refuse(Refusal::SteppedTooFar);
        } else if has_arrived || now.status != Status::Paused {
            self.report();
        }
    }

    fn find_last_stop(&mut self, before: u64, last_stop: u64) {
        let step = self.timeline.now.step;
        if step + 1 < before {
            if self.advance() {
                self.task = Task::FindLastStop {
                    before,
                    last_stop: step + 1,
                };
            }
        } else if step == last_stop {
            self.task = Task::ReplayTo { step };
        } else {
            self.start_over(Task::ReplayTo { step: last_stop });
        }
    }

    fn replay_to(&mut self, step: u64) {
        if self.timeline.now.step < step {
            self.timeline.advance();
            return;
        }
        let length = self.timeline.now.transcript_length;
        self.timeline.now.unsent = vec![Event::Rewind { length }];
        if step == 0 {
            self.head_for_first_line();
        } else {
            self.report();
        }
    }

    /// Takes a step, and says whether that arrives at the goal.
    fn advance(&mut self) -> bool {
        let before = self.point();
        self.timeline.advance();
        self.stops.reaches(&self.goal, before, self.point())
    }

    fn start_over(&mut self, task: Task) {
        match self.timeline.restart() {
            Ok(()) => self.task = task,
            Err(errors) => self.end_with(self.failure(&errors)),
        }
    }

    /// The page has already seen what a replay prints.
    fn forget_replayed_transcript(&mut self) {
        if matches!(self.task, Task::FindLastStop { .. } | Task::ReplayTo { .. }) {
            self.timeline.now.unsent.clear();
        }
    }

    fn point(&self) -> Point {
        self.stops.point(&self.timeline.now.run, &self.source)
    }

    /// Stops working, and tells the page where the run stands.
    fn report(&mut self) {
        let now = &self.timeline.now;
        if self.stepping {
            let snapshot = now.run.snapshot(&self.source).map(Box::new);
            self.news.push(Event::State {
                step: now.step,
                snapshot,
            });
        }
        let event = match &now.status {
            Status::Paused => Event::Paused,
            Status::NeedsInput => Event::NeedsInput,
            Status::Finished => Event::Finished,
            Status::Failed(error) => self.failure(std::slice::from_ref(error)),
        };
        self.news.push(event);

        // A stepped run can still go back from its end.
        let is_over = now.has_ended() && !self.stepping;
        self.task = if is_over {
            Task::Ended
        } else {
            Task::AwaitCommand
        };
    }

    fn failure(&self, errors: &[Diagnostic]) -> Event {
        Event::Failed {
            problems: problems(&self.source, errors),
        }
    }

    fn end_with(&mut self, last_word: Event) {
        self.forget_replayed_transcript();
        self.news.push(last_word);
        self.task = Task::Ended;
    }
}
