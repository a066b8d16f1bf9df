"""What holds for any line. `python -m bench.lines random` tries many more seeds."""

import pytest
import yaml

from tests.support.command import evc
from tests.support.lines import assert_runs_true, overrun, random_line, saved
from tests.support.needs import vectors


@pytest.mark.parametrize("seed", range(6))
def test_a_random_line_is_run_at_its_own_speeds_and_never_above(tmp_path, seed):
    document = random_line(seed)
    assert_runs_true(saved(tmp_path, document), document)


@pytest.mark.parametrize("seed", range(1, 4))
def test_a_train_that_ignores_a_signal_is_stopped_before_the_danger_point(tmp_path, seed):
    assert overrun(tmp_path, seed) >= 0


@pytest.mark.parametrize("level", ["1", pytest.param("2", marks=pytest.mark.rack)])
def test_the_real_line_with_the_most_gradients_runs(tmp_path, level):
    """`python -m bench.lines real` runs the longer ones too."""
    source, path = vectors("lines/ttobench/CH_Stadelhofen_Altstetten.json"), tmp_path / "line.yaml"
    assert evc("line", "import", source, "-o", path, "--level", level).status == 0
    journey = assert_runs_true(path, yaml.safe_load(path.read_text()), check=False)
    assert journey.at(200).level == level
