"""Lists as people save them. tests/unit/test_readers.c goes through the parsers at random."""

import re
import time

from support import RunnerTest

SAVED_AS = {
    "plain": lambda text: text.encode(),
    "CRLF and a byte-order mark": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "comments": lambda text: ("# café\n\n" + text.replace("\n", " # why\n\n")).encode("cp1252"),
    "spaces": lambda text: ("  " + text.replace(",", " , ").replace("\n", " \t\n\u00a0")).encode(),
    "quotes": lambda text: re.sub("[^,\n]+", r'"\g<0>"', text).encode(),
    "spreadsheet": lambda text: (text.replace(",", ";").replace("\n", ";;\n") + ";;\n").encode(),
    "capitals": lambda text: text.upper().encode(),
}


class Files(RunnerTest):
    def test_every_spelling_gives_the_same_run(self):
        lists = {"caselist": "logicOp.fail\nlogicOp.crash\nlogicOp.pass\nlogicOp.picture\n",
                 "baseline": "logicOp.fail,Fail\nlogicOp.pass,Pass\n",
                 "skips": "nothing\n^logicOp\\.cra.h$\n", "flakes": "Op.pic\n"}
        for spelling, save in SAVED_AS.items():
            with self.subTest(spelling):
                self.vkfeat("--no-rerun", "--jobs", 1, *(f"--{kind}={self.write(kind, save(text))}"
                                                         for kind, text in lists.items()))
                self.assertEqual(self.output().statuses,
                                 {"logicOp.fail": "fail", "logicOp.crash": "skip",
                                  "logicOp.pass": "pass", "logicOp.picture": "flake"})

    def test_anything_else_names_file_and_line(self):
        for kind, line, words in [
            ("caselist", b"logicOp.pas", "did you mean logicOp.pass"),
            ("caselist", b"logicOp.pass,Fail", "one field too many"),
            ("caselist", b"logicOp pass", "not a case name"),
            ("baseline", b"logicOp.fail", "expected name,Status"),
            ("baseline", b"logicOp.fail,Broken", "unknown status 'Broken'"),
            ("baseline", b"logicOp.*,Fail", "takes no globs"),
            ("baseline", b'"logicOp.fail,Fail', "quote is not closed"),
            ("baseline", b"a.b\xff,Fail", "byte 0xff"),
            ("baseline", b"a" * 5000, "limit of 4096 bytes"),
            ("skips", b"logicOp.fail,Fail", "looks like a baseline entry"),
            ("skips", b"*robust*", "this is no glob"),
            ("skips", b"(a{200}){200}", "repeats too much"),
            ("skips", b"missing.txt", "cannot include"),
            ("skips", b"list.txt", "include itself"),
            ("flakes", b"a(b", "bad regular expression"),
        ]:
            with self.subTest(line[:40]):
                printed = self.vkfeat(f"--{kind}", self.write("list.txt", b"#\r\n\r\n" + line), code=2)
                self.assertIn("list.txt:3: ", printed)
                self.assertIn(words, printed)

    def test_a_name_listed_twice(self):
        self.assert_refused("b:1: A.B is already listed at a:1", "--baseline",
                            self.write("a", "a.b,Fail"),
                            "--baseline", self.write("b", "A.B,Crash"))

    def test_unreadable_and_empty_files(self):
        self.assert_refused("cannot read nowhere: No such file", "--baseline", "nowhere")
        self.assert_refused("cannot read .: Is a directory", "--skips", ".")
        self.assert_refused("empty names no case", "--caselist", self.write("empty", ""))

    def test_size_limits_refuse_quickly(self):
        with open(self.folder / "huge", "wb") as file:
            file.truncate(100 << 30)
        start = time.monotonic()
        self.assert_refused("limit of 64 MiB", "--baseline", "huge")
        self.assert_refused("limit of 64 MiB", "--caselist", "/dev/zero")
        self.assert_refused("limit of 2048 MiB", "diff", "huge", "huge")
        self.assertLess(time.monotonic() - start, 10)
