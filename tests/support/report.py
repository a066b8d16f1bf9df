"""Reads a recorder's report without a browser."""

import base64
import html
import json
import re
import zlib


def fact(path, title):
    return re.search(f"<dt>{re.escape(title)}</dt><dd>(.*?)</dd>", path.read_text())[1]


def page_data(path, kind):
    """What the script is given."""
    found = re.findall(f'<script class="{kind}" type="application/(\\w+)">(.*?)</script>', path.read_text())
    return [
        json.loads(text if form == "json" else zlib.decompress(base64.b64decode(text)))
        for form, text in found
    ]


def _words(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


def notices(path):
    return _words(re.search('<ul id="notices">(.*?)</ul>', path.read_text())[1])


def incidents(path):
    """Of each: its headline, and the titles of its steps."""
    found = re.findall('<details class="incident[^>]*>(.*?)<ol>(.*?)</ol>', path.read_text())
    return [(_words(headline), re.findall("<b>(.*?)</b>", steps)) for headline, steps in found]


def verdicts(path):
    """What became of each message that has a verdict, in their order."""
    [whole] = page_data(path, "whole")
    return [whole["verdicts"][number][0] for number in sorted(whole["verdicts"], key=int)]
