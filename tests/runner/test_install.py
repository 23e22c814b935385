"""The packages, the manual and bash completion."""

import re
import shutil

from support import BUILD, NO_DRIVER, ROOT, SCRIPTED, RunnerTest

COMPLETE = """
. "$1"; shift
COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
_vkfeat "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
echo "${COMPREPLY[@]}"
"""


class Packages(RunnerTest):
    def assert_works_from(self, prefix):
        baselines = [f"share/vkfeat/baselines/{path.name}" for path in ROOT.glob("results/baselines/*")]
        for name in ("bin/vkfeat-slurm", "share/man/man1/vkfeat.1", "share/doc/vkfeat/running.md",
                     "share/bash-completion/completions/vkfeat", *baselines):
            self.assertTrue((prefix / name).is_file(), name)
        program = prefix / "bin/vkfeat"
        self.vkfeat("profiles", program=program)
        self.assertTrue(self.output().header["complete"] and self.output().junit())
        self.assert_refused("install your GPU's driver", program=program, env=NO_DRIVER)

    def test_cmake_install(self):
        self.vkfeat("--install", BUILD, "--prefix", self.folder / "prefix", program="cmake")
        self.assert_works_from(self.folder / "prefix")
        dynamic = self.vkfeat("--dynamic", "prefix/bin/vkfeat", program="readelf")
        self.assertLessEqual(set(re.findall(r"\[(lib\w+)\.so", dynamic)),
                             {"libc", "libm", "libasan", "libubsan"})

    def test_cpack(self):
        self.vkfeat("--config", BUILD / "CPackConfig.cmake", "-B", self.folder, program="cpack")
        (package,), (archive,) = self.folder.glob("*.deb"), self.folder.glob("*.tar.gz")
        self.assertRegex(self.vkfeat("--field", package, "Depends", program="dpkg-deb"),
                         "libvulkan1.*libc6")
        self.vkfeat("--extract", package, "deb", program="dpkg-deb")
        self.assert_works_from(self.folder / "deb/usr")
        shutil.unpack_archive(archive, self.folder / "tar")
        self.assert_works_from(*self.folder.glob("tar/*"))


class Manual(RunnerTest):
    def test_help_man_page_and_docs_name_the_same_options(self):
        options = set(re.findall(r"^  (--[a-z-]+)", self.vkfeat("--help"), re.M))
        self.assertGreater(len(options), 20)
        page = ROOT / "packaging/vkfeat.1"
        self.assertEqual(self.vkfeat("-man", "-ww", "-z", page, program="groff"), "")
        described = page.read_text().replace("\\-", "-").split(".SH OPTIONS")[1].split(".SH")[0]
        self.assertEqual(set(re.findall(r"--[a-z-]+", described)), options)
        self.assertLessEqual(options,
                             set(re.findall(r"--[a-z-]+", (ROOT / "docs/running.md").read_text())))

    def test_completion(self):
        self.write("known.csv", "")
        for words, expected in [
            (["--li"], "--list --list-devices"), (["m"], "merge multiDrawIndirect"),
            (["--filter", "logicOp.p"], "logicOp.pass logicOp.picture"),
            (["--baseline", "kn"], "known.csv"),
            (["--require", "wideL"], "wideLines"), (["--profile", "un"], "unmet"),
            (["--device", ""], "0"),
            (["diff", "kn"], "known.csv"), (["--jobs", ""], ""),
        ]:
            offered = self.vkfeat("-c", COMPLETE, "bash", ROOT / "packaging/completion.bash", SCRIPTED,
                                  *words,
                                  program="bash")
            self.assertEqual(offered.strip(), expected, words)
