"""Compiles one shader source in all its variants, validates them and writes them as C.

docs/writing-a-case.md describes the directives (`variant`, `stages`, `target`, `validate`).
"""

import argparse
import hashlib
import itertools
import os
import re
import struct
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

DEFAULT_PROBE_STAGES = ["comp", "vert", "frag"]
GLSLANG_TARGETS = {"vulkan1.1spv1.4": ["--target-env", "vulkan1.1", "--target-env", "spirv1.4"]}


@dataclass
class Variant:
    name: str
    stage: str
    defines: dict[str, str]


class Source:
    def __init__(self, root: Path, path: Path) -> None:
        self.root, self.path = root, path
        self.files = [path]
        self.own_text = path.read_text()
        probe_main = '\n#include "probe/main.glsl"\n' if path.suffix == ".probe" else ""
        self.text = self._expand(path, self.own_text + probe_main)
        self.target = (self.directive("target") or ["vulkan1.0"])[0]

    def _expand(self, path: Path, text: str) -> str:
        """Includes are pasted here, so that the text alone decides what the cache holds."""
        def paste(match: re.Match[str]) -> str:
            included = self.root / match[1]
            if not included.is_file():
                sys.exit(f"{path}: no such include: {match[1]}")
            if included in self.files:
                return ""
            self.files.append(included)
            body = self._expand(included, included.read_text())
            if self.path.suffix == ".spvasm":
                return body
            line = text.count("\n", 0, match.start()) + 2
            return (f"#line 1 {self.files.index(included)}\n{body}\n"
                    f"#line {line} {self.files.index(path)}")
        return re.sub(r'^#include "(.+)"$', paste, text, flags=re.M)

    def directive(self, name: str) -> list[str]:
        return " ".join(re.findall(rf"^(?://|;) {name}: (.+)$", self.own_text, re.M)).split()

    def variants(self) -> Iterator[Variant]:
        keys = list(dict.fromkeys(re.findall(r"^(?://|;) variant (\w+):", self.own_text, re.M)))
        stem = str(self.path.relative_to(self.root).with_suffix(""))
        stages = [self.path.suffix[1:]]
        if self.path.suffix == ".probe":
            stages = self.directive("stages") or DEFAULT_PROBE_STAGES
        for values in itertools.product(*(self.directive(f"variant {key}") for key in keys)):
            for stage in stages:
                parts = [stem, *values] + ([] if stage == "spvasm" else [stage])
                yield Variant(".".join(parts), stage, dict(zip(keys, values)))


def run(command: list[str], source: Source, variant: Variant) -> None:
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode:
        legend = "".join(f"  file {i}: {path}\n" for i, path in enumerate(source.files))
        sys.exit(f"{source.path}: variant {variant.name}:\n{result.stdout}{legend}")


def build(source: Source, variant: Variant, tools: argparse.Namespace) -> bytes:
    with tempfile.TemporaryDirectory() as directory:
        text, binary = Path(directory, f"0.{variant.stage}"), Path(directory, "out.spv")
        if variant.stage == "spvasm":
            text.write_text(re.sub(r"\$\{(\w+)\}", lambda m: variant.defines[m[1]], source.text))
            command = [tools.spirv_as, "--target-env", source.target]
        else:
            text.write_text(source.text)
            command = [tools.glslang, "--quiet", f"-DSTAGE_{variant.stage}=1",
                       *GLSLANG_TARGETS.get(source.target, ["--target-env", source.target])]
            for key, value in variant.defines.items():
                command += [f"-D{key}={value}", f"-D{key}_{value}=1"]
        run([*command, str(text), "-o", str(binary)], source, variant)
        run([tools.spirv_val, "--target-env", source.target, *source.directive("validate"),
             str(binary)], source, variant)
        return binary.read_bytes()


def build_cached(source: Source, variant: Variant, tools: argparse.Namespace) -> bytes:
    key = repr((source.text, variant, tools.tool_versions, Path(__file__).read_text()))
    entry = Path(tools.cache, hashlib.sha256(key.encode()).hexdigest())
    if not entry.exists():
        entry.parent.mkdir(parents=True, exist_ok=True)
        partial = entry.with_suffix(f".{os.getpid()}")
        partial.write_bytes(build(source, variant, tools))
        partial.replace(entry)
    return entry.read_bytes()


def c_source(modules: dict[str, bytes]) -> str:
    lines = ['#include "framework/shader_library.h"']
    for index, code in enumerate(modules.values()):
        words = ",".join(str(word) for (word,) in struct.iter_unpack("=I", code))
        lines.append(f"static const uint32_t code{index}[] = {{{words}}};")
    rows = ", ".join(f'{{"{name}", code{i}, sizeof code{i}, 0}}' for i, name in enumerate(modules))
    return "\n".join([*lines, f"EMBED_SHADERS({rows})\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in ("root", "source", "output", "cache", "glslang", "spirv-as", "spirv-val",
                   "tool-versions"):
        parser.add_argument(f"--{option}", required=True)
    arguments = parser.parse_args()
    source = Source(Path(arguments.root), Path(arguments.source))
    modules = {v.name: build_cached(source, v, arguments) for v in source.variants()}
    output = Path(arguments.output)
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_text(c_source(modules))
    paths = [str(path).replace(" ", "\\ ") for path in [output, *source.files]]
    Path(f"{output}.d").write_text(f"{paths[0]}: {' '.join(paths[1:])}\n")


if __name__ == "__main__":
    main()
