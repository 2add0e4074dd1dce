//! One page's run. Running is stepping with longer strides and no stops.
//!
//! A session never waits. Whoever carries it gives it the page's commands with `obey`, calls `work`
//! for as long as it `is_busy`, and sends on what `take_events` returns.

use std::time::Duration;

use super::limits::{self, RunLimits};
use super::problems::problems;
use super::protocol::{Event, PageCommand, StartRun};
use super::refusal::Refusal;
use super::stops::{Goal, Point, Stops};
use super::timeline::Timeline;
use crate::diagnostic::{Diagnostic, Locale};
use crate::options::Engine;
use crate::pipeline;
use crate::runtime::{Pace, Status};
use crate::source::Source;

/// The code of the run-time error for input of the wrong kind.
const BAD_INPUT: &str = "R0006";

/// A run, with what it has been asked to do and what it has to tell.
pub struct Session {
    source: Source,
    locale: Locale,
    stepping: bool,
    patient: bool,
    stops: Stops,
    timeline: Timeline,
    /// Where the run is heading; it carries on there after waiting for input.
    goal: Goal,
    task: Task,
    /// How many calls are in progress.
    depth: usize,
    /// The last step that the run is known to have.
    furthest: u64,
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
    /// Runs ahead unseen, so that the page's slider knows how long the run is.
    LookAhead,
    FindLastStop {
        before: u64,
        last_stop: u64,
    },
    ReplayTo {
        step: u64,
    },
    /// Replays up to the question whose answer was wrong.
    ReplayToQuestion,
    Ended,
}

impl Session {
    /// Compiles the program. If it cannot start, the event says why.
    pub fn start(start: StartRun, run_limits: RunLimits) -> Result<Self, Event> {
        let locale = start.program.locale;
        let (source, mut options) = start.program.open().map_err(Event::Refused)?;
        options.max_memory = run_limits.memory;
        if start.stepping {
            // A stepped run executes the plain quadruples, as listed, and its steps are counted here.
            options.pace = Pace::Step;
            options.optimise = false;
        } else {
            options.max_steps = Some(run_limits.steps);
        }

        let rejected = |errors: Vec<Diagnostic>| Event::Failed {
            problems: problems(&source, &errors, locale),
        };
        let compiled = pipeline::compile_for(&source, &options, Engine::Vm).map_err(rejected)?;
        if compiled.nothing_to_run().is_some() {
            return Err(Event::Refused(Refusal::NoEntryFunction));
        }
        if start.input.len() > limits::INPUT_BYTES {
            return Err(Event::Refused(Refusal::TooMuchInput));
        }
        let mut session = Session {
            timeline: Timeline::new(compiled, &start.input).map_err(rejected)?,
            stops: Stops::new(&source, &options),
            source,
            locale,
            stepping: start.stepping,
            patient: start.patient,
            goal: Goal::next_line(),
            task: Task::LookAhead,
            depth: 0,
            furthest: 0,
            news: Vec::new(),
        };
        if !session.pauses_at_limits() {
            session.head_for_first_line();
        }
        Ok(session)
    }

    pub fn is_busy(&self) -> bool {
        !matches!(self.task, Task::AwaitCommand | Task::Ended)
    }

    pub fn has_ended(&self) -> bool {
        self.task == Task::Ended
    }

    pub fn obey(&mut self, command: PageCommand) {
        let is_ready = self.task == Task::AwaitCommand;
        let is_reading = is_ready && self.timeline.now.status == Status::NeedsInput;
        let can_step = is_ready && self.stepping;
        let now = self.timeline.now.step;
        match command {
            PageCommand::Pause if self.stepping && self.task == Task::GoForward => self.report(),
            // The run may have stopped by itself just before.
            PageCommand::Pause => {}
            PageCommand::Input { text } if is_reading => self.give(Some(text)),
            PageCommand::EndInput if is_reading => self.give(None),
            PageCommand::Forward(goal) if can_step => self.head_for(goal),
            PageCommand::Back(goal) if can_step => {
                self.goal = goal;
                self.start_over(Task::FindLastStop {
                    before: now,
                    last_stop: 0,
                });
            }
            PageCommand::Seek { step } if can_step && step > now => self.head_for(Goal::step(step)),
            PageCommand::Seek { step } if can_step => self.start_over(Task::ReplayTo { step }),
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
            Task::LookAhead => self.look_ahead(),
            Task::FindLastStop { before, last_stop } => self.find_last_stop(before, last_stop),
            Task::ReplayTo { step } => self.replay_to(step),
            Task::ReplayToQuestion => self.replay_to_question(),
        }
    }

    /// Stops a session that has now been busy for this long, if that is too long.
    pub fn limit_working_time(&mut self, busy_for: Duration) {
        if self.is_busy() && busy_for > limits::WORKING_TIME {
            self.stop_at_limit(Refusal::WorkedTooLong);
        }
    }

    /// Ends the session, and tells the page why.
    pub fn refuse(&mut self, refusal: Refusal) {
        self.end_with(Event::Refused(refusal));
    }

    /// What has happened since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        self.pass_on_transcript();
        std::mem::take(&mut self.news)
    }
}

/// Going forward.
impl Session {
    fn head_for(&mut self, goal: Goal) {
        self.goal = goal.starting_at(self.point());
        self.task = Task::GoForward;
    }

    /// A plain run has no lines to stop at, so for it this goes all the way.
    fn head_for_first_line(&mut self) {
        self.head_for(Goal::next_line());
        if self.point().line != 0 {
            self.report();
        }
    }

    fn give(&mut self, input: Option<String>) {
        self.timeline.record(input);
        if self.timeline.input_bytes > limits::INPUT_BYTES {
            self.refuse(Refusal::TooMuchInput);
        } else {
            self.task = Task::GoForward;
        }
    }

    fn go_forward(&mut self) {
        let can_advance = !self.timeline.now.has_ended() && self.limit_passed().is_none();
        let has_arrived = can_advance && self.advance();
        if let Some(limit) = self.limit_passed() {
            self.timeline.now.drop_output_beyond(limits::OUTPUT_BYTES);
            return self.stop_at_limit(limit);
        }
        match &self.timeline.now.status {
            Status::Failed(error) if self.patient && error.code == BAD_INPUT => {
                self.ask_again(error.clone())
            }
            Status::Paused if !has_arrived => {}
            _ => self.report(),
        }
    }

    /// Takes a step, and says whether that arrives at the goal.
    fn advance(&mut self) -> bool {
        let before = self.point();
        self.timeline.advance();
        self.furthest = self.furthest.max(self.timeline.now.step);
        let mut here = self.point();
        here.depth = self.stops.depth_after(before, here.number);
        self.depth = here.depth;
        self.stops.reaches(&self.goal, before, here)
    }

    fn point(&self) -> Point {
        self.stops
            .point(&self.timeline.now, self.depth, &self.source)
    }

    fn limit_passed(&self) -> Option<Refusal> {
        let now = &self.timeline.now;
        if now.output_bytes > limits::OUTPUT_BYTES {
            Some(Refusal::TooMuchOutput)
        } else if self.stepping && now.step > limits::STEPPED_STEPS {
            Some(Refusal::SteppedTooFar)
        } else {
            None
        }
    }

    fn pauses_at_limits(&self) -> bool {
        self.patient && self.stepping
    }

    fn stop_at_limit(&mut self, limit: Refusal) {
        if self.pauses_at_limits() && self.task == Task::GoForward {
            self.tell(Event::Held(limit));
            self.report();
        } else {
            self.refuse(limit);
        }
    }
}

/// Replaying.
impl Session {
    fn start_over(&mut self, task: Task) {
        self.depth = 0;
        match self.timeline.restart() {
            Ok(()) => self.task = task,
            Err(errors) => self.end_with(self.failure(&errors)),
        }
    }

    fn look_ahead(&mut self) {
        let now = &self.timeline.now;
        let can_go_on = now.status == Status::Paused && self.limit_passed().is_none();
        if can_go_on && now.step < limits::STEPS_LOOKED_AHEAD {
            self.advance();
        } else {
            self.start_over(Task::ReplayTo { step: 0 });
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
            self.advance();
            return;
        }
        self.rewind_transcript();
        if step == 0 {
            self.head_for_first_line();
        } else {
            self.report();
        }
    }

    fn ask_again(&mut self, error: Diagnostic) {
        let problems = problems(&self.source, &[error], self.locale);
        self.tell(Event::AskAgain { problems });
        self.timeline.forget_last_answer();
        self.furthest = 0;
        self.start_over(Task::ReplayToQuestion);
    }

    fn replay_to_question(&mut self) {
        self.advance();
        if self.timeline.now.status != Status::Paused {
            self.rewind_transcript();
            self.report();
        }
    }
}

/// Telling the page.
impl Session {
    /// Stops working, and says where the run stands.
    fn report(&mut self) {
        if self.stepping {
            let now = &self.timeline.now;
            self.tell(Event::State {
                step: now.step,
                furthest: self.patient.then_some(self.furthest),
                snapshot: now.run.snapshot(&self.source).map(Box::new),
            });
        }
        self.tell(match &self.timeline.now.status {
            Status::Paused => Event::Paused,
            Status::NeedsInput => Event::NeedsInput,
            Status::Finished => Event::Finished,
            Status::Failed(error) => self.failure(std::slice::from_ref(error)),
        });

        // A stepped run can still go back from its end.
        let is_over = self.timeline.now.has_ended() && !self.stepping;
        self.task = if is_over {
            Task::Ended
        } else {
            Task::AwaitCommand
        };
    }

    fn rewind_transcript(&mut self) {
        let length = self.timeline.now.transcript_length;
        self.tell(Event::Rewind { length });
    }

    fn failure(&self, errors: &[Diagnostic]) -> Event {
        Event::Failed {
            problems: problems(&self.source, errors, self.locale),
        }
    }

    fn end_with(&mut self, last_word: Event) {
        self.tell(last_word);
        self.task = Task::Ended;
    }

    fn tell(&mut self, event: Event) {
        self.pass_on_transcript();
        self.news.push(event);
    }

    /// What is printed in a replay, or in looking ahead, is not news.
    fn pass_on_transcript(&mut self) {
        let transcript = std::mem::take(&mut self.timeline.now.unsent);
        if self.task == Task::GoForward {
            self.news.extend(transcript);
        }
    }
}
