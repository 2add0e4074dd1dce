//! Drives one page's session on a thread of its own, and keeps time for it.

use std::sync::mpsc::{Receiver, RecvTimeoutError, TryRecvError};
use std::time::{Duration, Instant};

use qc::playground::{Event, PageCommand, Refusal, Session, limits};
use tokio::sync::mpsc::Sender;

/// How often a busy run sends its output and looks for Pause or Stop.
const HEARTBEAT: Duration = Duration::from_millis(15);

/// The two channels to a page's socket.
pub struct Page {
    pub commands: Receiver<PageCommand>,
    pub events: Sender<Event>,
}

pub struct PageClosed;

/// Goes on until the session ends or the page closes.
pub fn drive(mut session: Session, page: &Page) -> Result<(), PageClosed> {
    loop {
        work(&mut session, page)?;
        page.send(session.take_events())?;
        if session.has_ended() {
            return Ok(());
        }
        match page.commands.recv_timeout(limits::WAITING_TIME) {
            Ok(command) => session.obey(command),
            Err(RecvTimeoutError::Timeout) => session.refuse(Refusal::WaitedTooLong),
            Err(RecvTimeoutError::Disconnected) => return Err(PageClosed),
        }
    }
}

/// Works until the session has done what it was last asked.
fn work(session: &mut Session, page: &Page) -> Result<(), PageClosed> {
    let start = Instant::now();
    while session.is_busy() {
        let next_heartbeat = Instant::now() + HEARTBEAT;
        while session.is_busy() && Instant::now() < next_heartbeat {
            session.work();
        }
        if !session.is_busy() {
            break;
        }
        page.send(session.take_events())?;
        session.limit_working_time(start.elapsed());
        if !session.is_busy() {
            break;
        }
        match page.commands.try_recv() {
            Ok(command) => session.obey(command),
            Err(TryRecvError::Empty) => {}
            Err(TryRecvError::Disconnected) => return Err(PageClosed),
        }
    }
    Ok(())
}

impl Page {
    pub fn send(&self, events: Vec<Event>) -> Result<(), PageClosed> {
        for event in events {
            self.events.blocking_send(event).map_err(|_| PageClosed)?;
        }
        Ok(())
    }
}
