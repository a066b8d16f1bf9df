import json
import re

import pytest

from evc.language.layouts.variables import Q_TEXT
from evc.ports.display import Text
from evc.runtime.config import Config
from tests.gateways.dmi.test_display import sent
from tests.support.needs import ROOT

PAGE = "".join(
    path.read_text(encoding="utf-8") for path in (ROOT / "gateways/dmi/emulator/page").glob("*.js")
)


@pytest.mark.clause("3.12.3.3.1")
@pytest.mark.parametrize(("number", "english"), Q_TEXT.labels.items())
def test_a_fixed_text_goes_by_its_number_to_a_dmi_that_has_it_in_each_language(number, english):
    assert sent(texts=(Text(1, english, q_text=number),))[76]["q_text"] == number
    translations = json.loads(re.search(rf'\s"?{english}"?: (\[.*\])', PAGE)[1])
    languages = Config({}, ROOT / "config/rack.toml").section("dmi").languages
    assert len({english, *translations}) == len(languages)
