//! search.c in Rust: rustc --edition 2021 search.rs $(pkg-config --libs-only-L approxmatch)
use std::ffi::{c_void, CStr};
use std::mem::{size_of, zeroed};
use std::os::raw::c_char;
use std::ptr::{null, null_mut};

const WANT_CIGAR: u32 = 2;
const STRAND_FORWARD: u32 = 1;

#[repr(C)]
struct Error {
    status: i32,
    reserved: u32,
    item: u64,
    message: [c_char; 496],
}

// An options struct needs only its leading fields, as `size` tells the rest.
#[repr(C)]
struct PatternOptions {
    size: u32,
    k: u32,
}

#[repr(C)]
struct MatcherOptions {
    size: u32,
    report: u32,
    want: u32,
}

#[repr(C)]
struct Match {
    record: u64,
    start: u64,
    end: u64,
    pattern: u32,
    distance: u32,
    strand: u32,
    reserved32: u32,
    cigar: *const c_char,
    text: *const c_char,
    pattern_start: u64,
    pattern_end: u64,
    differences: u64,
    reserved: [u64; 4],
}

type Handle = *mut c_void;

#[link(name = "approxmatch")]
extern "C" {
    fn am_pattern_new(letters: *const u8, length: usize, options: &PatternOptions, new: &mut Handle, error: &mut Error) -> i32;
    fn am_matcher_new(pattern: Handle, options: &MatcherOptions, new: &mut Handle, error: &mut Error) -> i32;
    fn am_search(matcher: Handle, text: *const u8, length: usize, error: &mut Error) -> i32;
    fn am_next(matcher: Handle, matches: &mut *const Match, count: &mut usize, error: &mut Error) -> i32;
    fn am_matcher_free(matcher: Handle);
    fn am_pattern_free(pattern: Handle);
}

fn search(letters: &[u8], text: &[u8], k: u32) -> Result<Vec<String>, String> {
    let within = PatternOptions { size: size_of::<PatternOptions>() as u32, k };
    let with_cigars = MatcherOptions { size: size_of::<MatcherOptions>() as u32, report: 0, want: WANT_CIGAR };
    let (mut pattern, mut matcher, mut matches, mut count) = (null_mut(), null_mut(), null(), 1);
    let mut rows = Vec::new();
    // The text outlives the matcher, and each batch is copied before the next call.
    unsafe {
        let mut error: Error = zeroed();
        let mut fine = am_pattern_new(letters.as_ptr(), letters.len(), &within, &mut pattern, &mut error) == 0
            && am_matcher_new(pattern, &with_cigars, &mut matcher, &mut error) == 0
            && am_search(matcher, text.as_ptr(), text.len(), &mut error) == 0;
        while fine && count > 0 {
            fine = am_next(matcher, &mut matches, &mut count, &mut error) == 0;
            for found in (0..if fine { count } else { 0 }).map(|i| &*matches.add(i)) {
                let strand = if found.strand == STRAND_FORWARD { '+' } else { '-' };
                let cigar = CStr::from_ptr(found.cigar).to_string_lossy();
                rows.push(format!("{}-{} {} {} {}", found.start, found.end, strand, found.distance, cigar));
            }
        }
        am_matcher_free(matcher);
        am_pattern_free(pattern);
        fine.then(|| rows).ok_or_else(|| CStr::from_ptr(error.message.as_ptr()).to_string_lossy().into_owned())
    }
}

fn main() -> Result<(), String> {
    let text = b"GGCTAACTCCGTGCCAGCAGCCGCGGTAATACGGAGTTACCGCGCTGCTGGCACGGA";
    for row in search(b"GTGYCAGCMGCCGCGGTAA", text, 2)? {
        println!("{}", row);
    }
    Ok(())
}
