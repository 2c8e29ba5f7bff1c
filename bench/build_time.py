"""Times the compile step of scripts/demo, with no compiler cache, beside that of an earlier commit.

The two builds run at once with one job each, so that a machine whose speed drifts treats them alike. Each one's CPU
time is reported. Words after the commit go to its `cmake`, such as -DCMAKE_PREFIX_PATH=... for libraries only it needs.
"""

import argparse
import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from runs import ROOT, print_table


def configure(commit: str, folder: Path, words: list[str]) -> None:
    folder.mkdir()
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
    subprocess.run(["tar", "-x"], cwd=folder, input=archive, check=True)
    subprocess.run(["cmake", "--preset=release", *words], cwd=folder, check=True, stdout=subprocess.DEVNULL)


def start_build(folder: Path) -> int:
    command = ["ninja", "--quiet", "-j1", "-C", str(folder / "build"), "ambuplan_cli"]
    return os.posix_spawnp("ninja", command, {**os.environ, "CCACHE_DISABLE": "1"})


def cpu_seconds(process: int) -> float:
    _, status, usage = os.wait4(process, 0)
    if status != 0:
        raise SystemExit("A build failed.")
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("commit")
    args, words = parser.parse_known_args()
    with TemporaryDirectory() as scratch:
        folders = [Path(scratch, "earlier"), Path(scratch, "head")]
        configure(args.commit, folders[0], words)
        configure("HEAD", folders[1], [])
        earlier, head = map(cpu_seconds, [start_build(folder) for folder in folders])
    print_table(
        [args.commit, "HEAD", "ratio"], [[f"{earlier:.0f} CPU-s", f"{head:.0f} CPU-s", f"{head / earlier:.2f}"]]
    )


if __name__ == "__main__":
    main()
