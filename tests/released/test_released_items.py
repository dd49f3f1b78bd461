"""Catalogues that the release pickled, in every layout and with every class of its reader."""

import json
import pickle
import pickletools
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "f315dca" / "items"
SHOWN = json.loads((FOLDER / "catalogues.json").read_text(encoding="utf-8"))


def stored(case):
    return pickle.loads((FOLDER / "catalogues.pickle").read_bytes())[case]


@pytest.mark.parametrize("case", SHOWN)
def test_each_item_gives_what_it_gave(case):
    catalogue = stored(case)
    assert [item.name for item in catalogue] == list(SHOWN[case])
    for item, shown in zip(catalogue, SHOWN[case].values(), strict=True):
        assert (list(item.labels), item.notes) == (shown["labels"], catalogue.notes)
        if "problem" in shown:
            assert repr(item.problem().unwrap()) == shown["problem"]
        else:  # the place stays, and the advice may be worded anew
            assert item.problem().failure().message.startswith(shown["error"].partition(": ")[0])


@pytest.mark.parametrize("case", SHOWN)
def test_stored_again_it_names_no_class_of_the_reader(case):
    again = pickle.dumps(stored(case))
    assert pickle.loads(again) == stored(case)
    assert not [text for _, text, _ in pickletools.genops(again) if "lotsizing.files.reading" in str(text)]
