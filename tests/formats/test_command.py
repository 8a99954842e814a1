"""``minpac convert``, and the reading flags that all commands share."""

import gzip
import io
import subprocess
import sys

import pytest

from minpac.cli._main import run

LINKS = "from;to;cost\nb;a;1,5\na;c;2\nc;b;0\nc;c;1\n"


@pytest.fixture(autouse=True)
def links(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "links.csv").write_text(LINKS)


@pytest.mark.parametrize("output", ["out.gr", "out.csv.gz", "OUT.TSV", "out.graphml", "out.json"])
def test_a_certificate_holds_for_the_converted_file(output, capsys):
    assert run(["solve", "links.csv", "--certificate", "proof.json"]) == 0
    assert run(["convert", "links.csv", "-o", output]) == 0
    capsys.readouterr()
    assert run(["check", output, "proof.json"]) == 0
    assert "3.5" in capsys.readouterr().out


def test_a_scale_that_only_dimacs_can_state_is_noted(tmp_path, capsys):
    (tmp_path / "in.gr").write_text("c minpac decimals 2\np sp 2 2\na 1 2 10\na 2 1 50\n")
    assert run(["convert", "in.gr", "-o", "out.csv"]) == 0
    assert "hold for .gr only" in capsys.readouterr().err


def test_from_standard_input_to_standard_output(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(LINKS.encode()))))
    assert run(["convert", "-", "-o", "-", "--to", "csv"]) == 0
    assert capsys.readouterr() == (
        "source,target,weight\nb,a,1.5\na,c,2\nc,b,0\n",
        "note: read as a list of arcs with tail 'from', head 'to', weight 'cost'; "
        "each arc is one-way; 3 vertices, 3 arcs; left out nothing\nnote: dropped 1 loop\n",
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.csv"], "absent.csv: No such file"),
        (["."], ".: "),
        (["links.csv", "--alpha", "2"], "--alpha does not apply"),
        (["links.csv", "--format", "docx"], "--format"),
        (["links.csv", "--limit", "arcs=1e3", "--limit", "vertices=2"], "line 3: more than 2 vert"),
        (["links.csv", "--limit", "edges=5"], "total-digits"),
        (["links.csv", "--limit", "arcs=0"], "arcs"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(arguments, cause, capsys, tmp_path):
    assert run(["convert", *arguments, "-o", "out.gr"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not (tmp_path / "out.gr").exists()


def test_a_full_disk_leaves_the_old_file(monkeypatch, tmp_path, capsys):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    (tmp_path / "old.csv").write_text(LINKS)
    assert run(["convert", "links.csv", "-o", "old.csv"]) == 2
    assert "No space left" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == [LINKS, LINKS]


def test_a_closed_pipe_is_silent(tmp_path):
    (tmp_path / "points.csv").write_text("x,y\n" + "".join(f"{i},0\n" for i in range(200)))
    command = [sys.executable, "-u", "-m", "minpac", "convert", "points.csv", "-o", "-"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(1)
        process.stdout.close()
        said = [line for line in process.stderr if not line.startswith(b"note: read as")]
        assert (said, process.wait()) == ([], 141)


def test_reading_dimacs_loads_no_other_parser_and_no_heavy_library():
    program = "import sys, minpac.formats as f; f.from_dimacs('p sp 1 0'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"networkx", "numpy", "flint", "minpac.formats._tables"} & set(loaded)
