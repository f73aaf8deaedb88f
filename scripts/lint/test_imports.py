"""Runs the lint of imports on small crates."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

LIB = """mod curve; mod eval; mod inspect; mod pieces; mod slopes; mod support;
pub use curve::Curve;
pub use support::error::{Error, Fault as Result};
"""
FILES = ["curve.rs", "eval.rs", "inspect.rs", "pieces.rs", "slopes/spline.rs", "support.rs"]
UP = "upward, from slopes to eval"
TESTS = "#[cfg(test)]\nmod tests { use crate::Curve; const C: char = '}'; }\n"

REFUSED = [
    ("slopes/spline.rs", "\nuse crate::eval::Block;", "spline.rs:2: crate::eval::Block runs " + UP),
    ("slopes/spline.rs", "use crate::pieces::Net;", "sideways, from slopes to pieces"),
    ("slopes/spline.rs", "use crate::{Result, support::{a, b}, eval::{self, c}};", UP),
    ("slopes/spline.rs", "use crate::Curve as Line;", "upward, from slopes to curve"),
    ("slopes/spline.rs", "fn f<'a>(x: &'a u8) { super::super::eval::run::<'a>(x) }", UP),
    ("slopes/spline.rs", "mod inner { use super::super::super::eval; }", UP),
    ("slopes/spline.rs", "mod inner {} use super::{super::eval, other};", UP),
    ("slopes/spline.rs", "macro_rules! m { () => { $crate::eval::run() } }", UP),
    ("slopes/spline.rs", TESTS + "use crate::eval;", UP),
    ("slopes/spline.rs", "struct S { #[cfg(test)] a: u8, b: crate::eval::B }", UP),
    ("slopes/spline.rs", "#[cfg(not(test))] use crate::eval;", UP),
    ("slopes/spline.rs", 'const S: &str = "//"; use crate::eval;', UP),
    ("slopes/spline.rs", "use crate::*;", "does not name one layer"),
    ("slopes/spline.rs", "use crate as root;", "does not name one layer"),
    ("eval.rs", "use super::Curve;", "upward, from eval to curve"),
    ("inspect.rs", "use crate::curve;", "upward, from inspect to curve"),
    ("lib.rs", LIB + "mod extra {}", "extra has no layer"),
]
ACCEPTED = [
    ("slopes/spline.rs", "use crate::{Error, Result, slopes::a, support::b}; use super::eval;"),
    ("slopes/spline.rs", "mod inner { use super::super::eval; } pub(super) fn f() {}"),
    ("slopes/spline.rs", "/// [`crate::Curve`]\n/* /* */ crate::Curve */"),
    ("slopes/spline.rs", 'const S: [&str; 2] = ["\\" crate::Curve", r#"" crate::Curve"#];'),
    ("slopes/spline.rs", TESTS + "#[cfg(all(test, unix))] fn f<A, B>() { crate::eval::run() }"),
    ("slopes/spline.rs", "#[cfg(test)] mod never_read;"),
    ("curve.rs", "use crate::{eval, inspect::queries};"),
]

# The sources of slopes/mod.rs, slopes/spline.rs and slopes/tile.rs, after the first's `mod` lines.
CIRCLES = [
    ("", "use super::tile::A;", "use super::spline::B;"),
    ("", "fn f() { crate::slopes::tile::g() }", "use super::{self as up}; type B = up::spline::B;"),
    ("fn f() { spline::g() }", "use super::tile;", "use super::Rule;"),
    ("pub use tile::A;", "use super::A;", "mod inner { use super::super::spline::*; }"),
]
NO_CIRCLES = [
    ("", "use super::Rule;", "use super::spline::B;"),
    ("pub use tile::A; use spline::B;", "use super::A;", ""),
    ("", "use super::tile::A;", "/// [`super::spline`]\n#[cfg(test)] use super::spline::B;"),
    ("", "use super::tile::A;", "use std::spline::B; mod inner { use super::A; }"),
]


def slopes(sources: tuple[str, str, str]) -> dict[str, str]:
    parent, spline, tile = sources
    parent = "mod spline; mod tile; " + parent
    return {"slopes/mod.rs": parent, "slopes/spline.rs": spline, "slopes/tile.rs": tile}


def lint(changes: dict[str, str]) -> subprocess.CompletedProcess[str]:
    files = dict.fromkeys(FILES, "") | {"lib.rs": LIB, "slopes/mod.rs": "mod spline;"}
    files |= changes
    with tempfile.TemporaryDirectory() as src:
        Path(src, "slopes").mkdir()
        for file, text in files.items():
            Path(src, file).write_text(text)
        command = [sys.executable, str(Path(__file__).with_name("imports.py"))]
        return subprocess.run([*command, src], capture_output=True, text=True)


class Layers(unittest.TestCase):
    def test_refused(self) -> None:
        for name, source, words in REFUSED:
            with self.subTest(source):
                result = lint({name: source})
                self.assertEqual(result.returncode, 1)
                self.assertIn(words, result.stderr)

    def test_accepted(self) -> None:
        for name, source in ACCEPTED:
            with self.subTest(source):
                result = lint({name: source})
                self.assertEqual((result.returncode, result.stderr), (0, ""))


class Circles(unittest.TestCase):
    def test_refused(self) -> None:
        for sources in CIRCLES:
            with self.subTest(sources):
                result = lint(slopes(sources))
                self.assertEqual(result.returncode, 1)
                self.assertIn("slopes/spline.rs:1 imports slopes/tile.rs", result.stderr)

    def test_accepted(self) -> None:
        for sources in NO_CIRCLES:
            with self.subTest(sources):
                result = lint(slopes(sources))
                self.assertEqual((result.returncode, result.stderr), (0, ""))


if __name__ == "__main__":
    unittest.main()
