"""Runs the suite on lavapipe 25, and says where the time and the memory went."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BASELINES = ROOT / "results" / "baselines"
POLL_SECONDS = 0.02


@dataclass
class Run:
    seconds: float
    cpu_seconds: float
    supervisor_seconds: float
    worker_seconds: float  # between Vulkan calls
    supervisor_mib: float
    worker_mib: float
    results: list[dict[str, Any]]

    @property
    def driver_seconds(self) -> float:
        return self.cpu_seconds - self.supervisor_seconds - self.worker_seconds

    def total(self, field: str) -> int:
        return sum(int(result.get(field, 0)) for result in self.results)


def driver_environment() -> dict[str, str]:
    """What scripts/with-driver sets, without the time that the script takes."""
    lines = subprocess.check_output([ROOT / "scripts" / "with-driver", "lavapipe-25", "env", "-0"],
                                    text=True).split("\0")
    return {**dict(line.split("=", 1) for line in lines if line),
            "MESA_SHADER_CACHE_DISABLE": "true"}


def real_loader() -> str:
    """The file that the dynamic linker takes for libvulkan.so.1."""
    program = "import ctypes; ctypes.CDLL('libvulkan.so.1'); print(open('/proc/self/maps').read())"
    maps = subprocess.check_output([sys.executable, "-c", program], text=True)
    return str(re.findall(r"/.*/libvulkan\.so.*", maps)[0])


def peak_mib(pid: int) -> float:
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


def own_seconds(pid: int) -> float:
    """The processor time of a process without its children."""
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def run_suite(build: Path, arguments: list[str]) -> Run:
    """Ends the program unless every result is as the baseline expects."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        counter = Path(folder, "counter")
        counter.write_bytes(bytes(8))
        environment = {**driver_environment(), "LD_LIBRARY_PATH": str(build / "tests" / "bench"),
                       "VKFEAT_BENCH_COUNTER": str(counter), "VKFEAT_BENCH_LOADER": real_loader()}
        command = [str(build / "runner"), "--output", f"{folder}/out",
                   "--baseline", str(max(BASELINES.glob("lavapipe-25*.csv"))), *arguments]
        start = time.monotonic()
        process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
        supervisor_mib = 0.0
        while not os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
            supervisor_mib = max(supervisor_mib, peak_mib(process.pid))
            time.sleep(POLL_SECONDS)
        seconds, supervisor_seconds = time.monotonic() - start, own_seconds(process.pid)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode:
            log.seek(0)
            sys.exit(f"{log.read()[-2000:]}\nthe run did not go as expected, so it gives no figure")
        lines = Path(folder, "out", "results.jsonl").read_text().splitlines()[1:]
        return Run(seconds, usage.ru_utime + usage.ru_stime, supervisor_seconds,
                   int.from_bytes(counter.read_bytes(), sys.byteorder) / 1e9, supervisor_mib,
                   usage.ru_maxrss / 1024, [json.loads(line) for line in lines])


def time_command(command: list[str], environment: dict[str, str]) -> float:
    start = time.monotonic()
    done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    seconds = time.monotonic() - start
    if done.returncode:
        sys.exit(f"{done.stdout.decode(errors='replace')[-2000:]}\n{command[0]} failed")
    return seconds
