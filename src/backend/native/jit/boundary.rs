//! The boundary between Rust and generated code, and all of the native engine's `unsafe`.
//!
//! # Safety
//!
//! The code is what `lower` made of a verified program. From that follow:
//!
//! 1. It touches only its globals, its frames and its allocations: every index is checked, or proved
//!    in range, and a reference cannot outlive its array.
//! 2. It checks the stack on entering any function that has arrays or makes calls, and the stack has
//!    room below the floor for every function's frame and for a helper.
//! 3. It calls a helper only with the host's address and the helper's own frame pointer.
//!
//! Only one side of the coroutine runs at a time, and neither keeps a reference to the host while the
//! other does. No helper holds anything that needs dropping while it is suspended.
#![allow(unsafe_code)]

use std::ptr::NonNull;

use corosensei::stack::{DefaultStack, Stack};
use corosensei::{Coroutine, Yielder};
use cranelift_jit::JITModule;
use cranelift_module::FuncId;

use super::host::Host;
use crate::backend::native::tables::Helper;
use crate::runtime::Fault;
use crate::runtime::arithmetic::{float_modulo, from_float, to_float};
use crate::runtime::services::{Service, Unfinished};
use crate::runtime::strings::NeedsRoom;

/// The stack that a helper's Rust code may need.
const HELPER_STACK: usize = 256 << 10;

/// More than a suspended helper is using. The registers of the code that called it are saved there.
const SUSPENDED_STACK: usize = 8 << 10;

/// Why the code stopped. `frame` is the frame pointer of the helper that it had called.
pub enum Suspension {
    Pause,
    Failed {
        check: usize,
        frame: usize,
    },
    Refused {
        service: usize,
        frame: usize,
        refusal: Unfinished,
    },
}

struct Shared {
    host: Host,
    yielder: *const Yielder<(), Suspension>,
}

/// Generated code with its stack and its host.
pub struct Process {
    shared: NonNull<Shared>,
    running: Option<(Coroutine<(), Suspension, (), DefaultStack>, JITModule)>,
    stack: std::ops::Range<usize>,
}

impl Process {
    pub fn new(host: Host) -> Self {
        let shared = Box::leak(Box::new(Shared {
            host,
            yielder: std::ptr::null(),
        }));
        Process {
            shared: NonNull::from(shared),
            running: None,
            stack: 0..0,
        }
    }

    pub fn host_address(&self) -> usize {
        self.shared.as_ptr().expose_provenance()
    }

    pub fn host(&self) -> &Host {
        // SAFETY: the coroutine is suspended, and the host lives as long as `self`.
        unsafe { &self.shared.as_ref().host }
    }

    pub fn host_mut(&mut self) -> &mut Host {
        // SAFETY: as above.
        unsafe { &mut self.shared.as_mut().host }
    }

    /// Gets ready to run `main`. `frame_bytes` is the size of all the functions' frames together.
    pub fn start(
        &mut self,
        module: JITModule,
        main: FuncId,
        frame_bytes: usize,
    ) -> Result<(), Fault> {
        // The system gives a stack its pages as they are touched, but may not grant this many.
        let (mut size, reserve) = (self.host().room(), frame_bytes + HELPER_STACK);
        let stack = loop {
            match DefaultStack::new(size + reserve) {
                Ok(stack) => break stack,
                Err(_) if size > HELPER_STACK => size /= 2,
                Err(_) => return Err(self.host().runtime.out_of_memory()),
            }
        };
        let top = stack.base().get();
        self.stack = (top - size - reserve).next_multiple_of(16)..top;
        self.host_mut().use_stack(top - size..top);

        // SAFETY: the main program has no parameters and no result, and `module` outlives the coroutine.
        let main = unsafe {
            std::mem::transmute::<*const u8, extern "C" fn()>(module.get_finalized_function(main))
        };
        let shared = self.shared;
        let coroutine = Coroutine::with_stack(stack, move |yielder, ()| {
            // SAFETY: the other side is waiting.
            unsafe { (*shared.as_ptr()).yielder = yielder };
            main();
        });
        self.running = Some((coroutine, module));
        Ok(())
    }

    /// Runs until the next suspension, or gives `None` at the end. Not called again after an error.
    pub fn resume(&mut self) -> Option<Suspension> {
        let (coroutine, _) = self.running.as_mut()?;
        coroutine.resume(()).as_yield()
    }

    /// Collects the strings for a helper that is suspended at `frame`.
    pub fn make_room(&mut self, wanted: NeedsRoom, frame: usize) -> Result<(), Fault> {
        let start = frame.saturating_sub(SUSPENDED_STACK).max(self.stack.start);
        let first = std::ptr::with_exposed_provenance::<i64>(start);
        // SAFETY: those words are aligned and part of the stack, which is suspended.
        let words = unsafe { std::slice::from_raw_parts(first, (self.stack.end - start) / 8) };
        self.host_mut().make_room(wanted, words)
    }

    /// Where each call in progress returns to, starting with that of the function that called the helper.
    pub fn return_addresses(&self, frame: usize) -> impl Iterator<Item = usize> {
        // A frame pointer is the address of the caller's frame pointer, which the return address follows.
        let record = |frame: usize| {
            let is_on_stack = frame >= self.stack.start && frame <= self.stack.end - 16;
            // SAFETY: those 16 bytes are part of the stack, which is suspended.
            is_on_stack.then(|| unsafe {
                std::ptr::with_exposed_provenance::<[usize; 2]>(frame).read_unaligned()
            })
        };
        std::iter::successors(record(frame), move |&[caller, _]| record(caller))
            .skip(1)
            .map(|[_, address]| address)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Some((mut coroutine, module)) = self.running.take() {
            // SAFETY: nothing on the stack needs dropping, and after the reset none of the code runs again.
            unsafe {
                coroutine.force_reset();
                module.free_memory();
            }
        }
        // SAFETY: it came from a box, and nothing else refers to it any more.
        drop(unsafe { Box::from_raw(self.shared.as_ptr()) });
    }
}

/// The Rust function behind a helper. It takes the host and a frame before the helper's own arguments.
pub fn address_of(helper: Helper) -> i64 {
    let function = match helper {
        Helper::Fail => fail as *const (),
        Helper::Serve => serve as *const (),
        Helper::Allocate => allocate as *const (),
        Helper::Release => release as *const (),
        Helper::FloatModulo => modulo as *const (),
        Helper::Pause => pause as *const (),
    };
    function.expose_provenance() as i64
}

/// What a helper is given to reach its host with. Only generated code makes one.
#[repr(transparent)]
struct Handle(*mut Shared);

impl Handle {
    fn host(&mut self) -> &mut Host {
        // SAFETY: (3); the borrow ends before the next `suspend`.
        unsafe { &mut (*self.0).host }
    }

    fn suspend(&mut self, reason: Suspension) {
        // SAFETY: (3); the yielder lives on the coroutine's stack, above every frame.
        unsafe { (*(*self.0).yielder).suspend(reason) }
    }
}

extern "C" fn fail(mut handle: Handle, frame: usize, check: usize) -> i64 {
    loop {
        handle.suspend(Suspension::Failed { check, frame });
    }
}

extern "C" fn serve(mut handle: Handle, frame: usize, number: usize, a: i64, b: i64) -> i64 {
    let host = handle.host();
    let service = host.services[number];
    let value = match host.runtime.perform(service, a, b) {
        Ok(value) => value,
        Err(refusal) => return retry(handle, frame, number, [a, b], refusal),
    };
    if matches!(service, Service::Print { .. } | Service::PutByte) && host.should_pause() {
        handle.suspend(Suspension::Pause);
    }
    value
}

/// Only a service that needs input or room is resumed, and it is then tried again. With this loop
/// inside `serve`, the compiler would move work out of it that every service then pays for.
#[cold]
fn retry(
    mut handle: Handle,
    frame: usize,
    service: usize,
    [a, b]: [i64; 2],
    mut refusal: Unfinished,
) -> i64 {
    loop {
        handle.suspend(Suspension::Refused {
            service,
            frame,
            refusal,
        });
        let host = handle.host();
        match host.runtime.perform(host.services[service], a, b) {
            Ok(value) => return value,
            Err(again) => refusal = again,
        }
    }
}

extern "C" fn pause(mut handle: Handle, _frame: usize) -> i64 {
    handle.suspend(Suspension::Pause);
    0
}

extern "C" fn allocate(mut handle: Handle, frame: usize, bytes: usize) -> usize {
    handle.host().allocate(bytes, frame).unwrap_or(0)
}

extern "C" fn release(mut handle: Handle, _frame: usize, _address: usize, _bytes: usize) -> i64 {
    handle.host().release();
    0
}

extern "C" fn modulo(_: Handle, _frame: usize, a: i64, b: i64) -> i64 {
    from_float(float_modulo(to_float(a), to_float(b)))
}
