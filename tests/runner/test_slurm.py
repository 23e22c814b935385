"""packaging/vkfeat-slurm on a private one-node Slurm that listens on loopback only."""

import getpass
import os
import socket
import subprocess

from support import ROOT, SCRIPTED, RunnerTest, wait_until

CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=node Default=YES State=UP
"""


def free_ports(count):
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [server.getsockname()[1] for server in sockets]
    for server in sockets:
        server.close()
    return ports


class Slurm(RunnerTest):
    def daemon(self, program, *arguments):
        with open(self.folder / f"{program}.log", "w") as log:
            process = self.start(*arguments, program=f"/usr/sbin/{program}", env=self.slurm, stdout=log)
        self.addCleanup(process.wait, timeout=30)
        self.addCleanup(process.terminate)

    def setUp(self):
        super().setUp()
        self.addCleanup(self.assert_no_process_left)
        self.slurm = {"SLURM_CONF": str(self.folder / "slurm.conf"), "VKFEAT": str(SCRIPTED)}
        self.write("slurm.conf", CONFIGURATION.format(
            folder=self.folder, host=socket.gethostname().split(".")[0], user=getpass.getuser(),
            ports=free_ports(2)))
        self.folder.chmod(0o755)  # munged wants its socket reachable
        self.write("munge.key", os.urandom(128))
        (self.folder / "munge.key").chmod(0o600)
        self.daemon("munged", "--foreground", f"--socket={self.folder}/munge.socket",
                    *(f"--{kind}-file={self.folder}/munge.{kind}" for kind in ("key", "pid", "seed")))
        wait_until((self.folder / "munge.socket").exists, "munged listens", seconds=20)
        self.daemon("slurmctld", "-D")
        self.daemon("slurmd", "-D", "-N", "node")
        wait_until(self.node_is_idle, "the node is up")

    def node_is_idle(self):
        state = subprocess.run(["sinfo", "--noheader", "--format=%t"], env=self.environment(self.slurm),
                               capture_output=True, text=True)
        return state.stdout.strip() == "idle"

    def submit(self, *arguments, code, **env):
        return self.vkfeat(*arguments, program=ROOT / "packaging/vkfeat-slurm", code=code,
                           env={**self.slurm, **env})

    def test_job_arrays(self):
        baseline = self.write("known failures.csv", "logicOp.fail,Fail\nlogicOp.picture,Fail\n"
                                                    "logicOp.crash,Crash\n")
        arguments = ["--exclude", "features.*", "--baseline", baseline, "--jobs", 1]
        self.assertIn("PASSED", self.submit("--wait", 4, "farm run", *arguments, code=0))
        self.vkfeat(*arguments, "--output", "single")
        merged, single = self.output("farm run/merged"), self.output("single")
        for line in merged.lines + single.lines:
            del line["seconds"], line["devices"], line["pipelines"]
        self.assertEqual(merged.lines, single.lines)
        self.assertEqual(list(merged.junit()), list(single.junit()))

        self.assertIn("holds an earlier run", self.submit(4, "farm run", code=2))
        self.assertIn("did you mean --jobs", self.submit(4, "typo", "--job", 1, code=2))
        printed = self.submit("--wait", 2, "partial", "logicOp.pass", "multi*", code=1,
                              VKFEAT_SHARD_SBATCH="--array=1")
        self.assertIn("shard 2/2 is missing", printed)
