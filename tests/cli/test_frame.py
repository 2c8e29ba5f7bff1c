"""Flags, config files, exit codes, signals and the terminal, shown on `solve`."""

import json
import os
import pty
import shutil
import signal
import subprocess

import pytest


@pytest.fixture
def folder(root, tmp_path):
    shutil.copy(root / "tests/fixtures/v1/instance.json", tmp_path)
    return tmp_path


@pytest.fixture(scope="module")
def hard_instance(run, tmp_path_factory):
    path = tmp_path_factory.mktemp("hard") / "instance.json"
    run("generate", "paper", "--sites", 100, "--scenarios", 100, "--out", path)
    return path


def test_version_and_help(run):
    assert run("--version").stdout.startswith("ambuplan 0.")
    assert "solve" in run("--help").stdout
    assert "(default 0.001)" in " ".join(run("solve", "--help").stdout.split())


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "name a command"),
        ("generate", "name a command"),
        ("slove", "Did you mean solve?"),
        ("solve instance.json", "--out SOLUTION.json is required"),
        ("solve --out o.json", "INSTANCE.json is required"),
        ("solve instance.json --out", "--out"),
        ("solve instance.json --out --seed 1", "--out: its value is missing"),
        ("solve instance.json extra --out o.json", 'unexpected argument "extra"'),
        ("solve instance.json --out o.json --timelimit=3", "Did you mean --time-limit?"),
        ("solve instance.json --out o.json --time-limit -1", "--time-limit: -1 is out of range"),
        ("solve instance.json --out o.json --time-limit nan", "is not a number"),
        ("solve instance.json --out o.json --threads 1.5", "is not a whole number"),
        ("solve instance.json --out o.json --seed -1", "0 or more"),
        ("solve instance.json --out o.json --seed 1 --seed 2", "given 2 times"),
        ("solve instance.json --out o.json --method best", "auto, mec, sabc, feedback"),
        ("solve instance.json --out o.json --beta1 1", "--method sabc"),
        ("solve instance.json --out o.json --method sabc --beta2 1", "beta1 >= beta2"),
        ("solve instance.json --out ./instance.json", "would overwrite the input"),
        ("solve instance.json --out instance.json/o.json", "cannot be written"),
        ("solve instance.json --out .", "cannot be written"),
        ("solve missing.json --out o.json", "missing.json does not exist"),
        ("export instance.json --out model.txt", ".mps or .lp"),
    ],
)
def test_bad_usage_exits_2_and_writes_nothing(run, folder, words, message):
    before = (folder / "instance.json").read_bytes()
    assert message in run(*words.split(), cwd=folder, code=2).stderr
    assert os.listdir(folder) == ["instance.json"]
    assert (folder / "instance.json").read_bytes() == before


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\r"), ("utf-8-sig", "\n"), ("utf-16", "\r\n")])
def test_config_paths_are_relative_to_it_and_flags_win(run, folder, encoding, newline):
    text = "instance = 'instance.json'\nout = 'ü.json'\nmethod = 'mec'\nbeta1 = 0.9\ntime_limit = 5\n"
    (folder / "run.toml").write_bytes(text.replace("\n", newline).encode(encoding))
    run("solve", "--config", folder / "run.toml", "--method", "sabc", cwd=folder.parent)
    solution = json.loads((folder / "ü.json").read_text())
    assert (solution["method"], solution["surrogate"]["beta1"]) == ("sabc", 0.9)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("tme-limit = 3", "Did you mean --time-limit?"),
        ("threads = -1", "out of range"),
        ("threads = 'many'", "not a whole number"),
        ("threads = [[1]]", "nested list"),
        ("[solver]", "top level"),
        ("config = 'other.toml'", "not a setting"),
        ("method = mec", "quotes"),
        ("seed = 2", "seed"),
    ],
)
def test_config_faults_name_the_line(run, folder, line, message):
    (folder / "run.toml").write_text(f"# A comment\nseed = 1\n{line}\n")
    error = run("solve", "instance.json", "--out", "o.json", "--config", "run.toml", cwd=folder, code=2).stderr
    assert "run.toml, line 3" in error
    assert message in error


def test_piped_output_is_quiet_and_ids_cannot_steer_the_terminal(run, folder):
    path = folder / "instance.json"
    path.write_text(path.read_text().replace("North", "\\u001b[2JNorth"))
    result = run("solve", path, "--out", folder / "o.json")
    assert result.stderr == ""
    assert "\\x1b[2JNorth" in result.stdout
    assert "\x1b" not in result.stdout


def test_a_closed_pipe_does_not_lose_the_result(program, folder):
    reader, writer = os.pipe()
    os.close(reader)
    subprocess.run([program, "solve", "instance.json", "--out", "o.json"], cwd=folder, stdout=writer, check=True)
    os.close(writer)
    assert json.loads((folder / "o.json").read_text())["status"] == "optimal"


@pytest.mark.parametrize("method", ["auto", "mec", "sabc", "feedback"])
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_plan(program, hard_instance, tmp_path, method):
    screen, terminal = pty.openpty()
    out = tmp_path / "o.json"
    command = [program, "solve", hard_instance, "--out", out, "--method", method, "--gap", "0", "--time-limit", "60"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, start_new_session=True) as process:
        os.close(terminal)
        assert b"Solving" in os.read(screen, 200)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(30) == 130
    os.close(screen)
    solution = json.loads(out.read_text())
    assert solution["status"] == "interrupted"
    assert sum(row["bls"] + row["als"] for row in solution["plan"]) == 55
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


def test_another_command_takes_plans_config_but_not_its_output(run, town, tmp_path):
    config = tmp_path / "plan.toml"
    inputs = f"calls = ['{town}/calls.csv']\nstations = '{town}/stations.csv'\n"
    config.write_text(inputs + "bls = 4\nals = 3\nout = 'kept'\n")
    assert "--out" in run("travel-times", "--config", config, code=2).stderr
    result = run("travel-times", "--config", config, "--out", tmp_path / "times.csv")
    assert "als, bls and out" in result.stdout
    config.write_text(inputs + "bls = 4\nbeta1 = 3\n")
    assert "line 4" in run("travel-times", "--config", config, "--out", tmp_path / "times.csv", code=2).stderr
