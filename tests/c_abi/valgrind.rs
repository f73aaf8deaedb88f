//! The C tests and examples make no memory error and leak nothing.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::toolchain::{build, files, library, run};

fn memcheck(source: impl AsRef<Path>, libraries: &[PathBuf], leak_kinds: &str) -> Command {
    let mut valgrind = Command::new("valgrind");
    valgrind
        .args(["--quiet", "--error-exitcode=99", "--leak-check=full"])
        .args([format!("--show-leak-kinds={leak_kinds}"), format!("--errors-for-leak-kinds={leak_kinds}")])
        .arg(build("valgrind", source, libraries));
    valgrind
}

#[test]
#[ignore = "needs valgrind"]
fn c_tests_are_clean() {
    let check = |source: PathBuf| match source.file_name().unwrap().to_str().unwrap() {
        // The cap would fall on valgrind itself.
        "memory_cap.c" => {}
        // glibc keeps an unloaded library's thread-local block until the next load.
        "unload.c" => _ = run(memcheck(source, &[], "definite,indirect,possible").arg(library("so"))),
        _ => _ = run(&mut memcheck(source, &[library("so")], "all")),
    };
    // Valgrind keeps each program to one core.
    std::thread::scope(|scope| {
        for source in files("tests/c", "c") {
            scope.spawn(move || check(source));
        }
    });
}

#[test]
#[ignore = "needs valgrind"]
fn examples_are_clean() {
    for source in files("c_examples", "c") {
        run(&mut memcheck(source, &[library("so")], "all"));
    }
}
