"""Designs and their folders that are replaced, renamed or deleted under `serve`."""

import http.client
import shutil
from itertools import islice

import cases
import pytest
import sites

from monoreport.publish.options import Options
from monoreport.serve.changes import Changes
from monoreport.serve.watcher import Watcher
from monoreport.serve.web_server import Server


def is_noticed(changes):
    """Whether a change is told, after which all is quiet again."""
    return any(islice(changes, 50)) and not all(islice(changes, 50))


@pytest.mark.parametrize("watched", ["designs", "designs/a.yaml"])
@pytest.mark.parametrize("way", ["moved", "deleted", "missing for a while"])
def test_edits_are_followed_after_the_folder_is_replaced_with_a_copy(tmp_path, write, watched, way):
    folder = write("designs/a.yaml", "title: One").parent
    shutil.copytree(folder, tmp_path / "copy")
    changes = Changes([tmp_path / watched], tmp_path / "site")
    next(changes)
    if way == "deleted":
        shutil.rmtree(folder)
    else:
        folder.rename(tmp_path / "old")
    if way == "missing for a while" or folder.exists():  # on Windows it may last until the watch lets go
        assert is_noticed(changes)
    shutil.copytree(tmp_path / "copy", folder)
    assert is_noticed(changes)
    write("designs/a.yaml", "title: Two")
    assert is_noticed(changes)


def get(server, path):
    connection = http.client.HTTPConnection(*server.server_address, timeout=20)
    connection.request("GET", path)
    with connection.getresponse() as response:
        return response.status, response.read().decode()


def test_a_design_that_has_gone_leaves_a_link_to_the_index_and_no_card(tmp_path, write):
    alone, last = write("alone.yaml", cases.text(title="Alone")), write("designs/a.yaml", cases.text(title="Last"))
    with Server(tmp_path / "site", 0) as server, server.running():
        watcher = Watcher([alone, last.parent], Options(pdf=False), server, sites.InProcess(), print)
        watcher.build(None)
        assert get(server, "/")[1].count("<li data-title") == 2
        alone.unlink()
        last.unlink()
        watcher._update()
        index, (status, page) = get(server, "/")[1], get(server, "/designs/a/")
    assert "<li data-title" not in index and "alone.yaml: no such file" in index
    assert status == 404 and '<a href="/index.html">' in page
