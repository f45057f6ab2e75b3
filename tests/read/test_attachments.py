import os

import pytest

from monoreport.read.attachments import Attachments
from monoreport.read.units import BadValue


@pytest.fixture
def home(tmp_path):
    (tmp_path / "home" / "sub").mkdir(parents=True)
    (tmp_path / "home" / "sub" / "a.s1p").write_bytes(b"ours")
    (tmp_path / "secret").write_bytes(b"theirs")
    return tmp_path / "home"


def refusal(home, name, limit=100):
    with pytest.raises(BadValue) as caught:
        Attachments(home).read(name, limit)
    return f"{caught.value.what}; {caught.value.fix}"


def link(path, target):
    try:
        path.symlink_to(target)
    except OSError:
        pytest.skip("links cannot be made here")


@pytest.mark.parametrize("name", ["sub/a.s1p", "sub\\a.s1p", "./sub//a.s1p"])
def test_reads_below_the_folder(home, name):
    assert Attachments(home).read(name, 4) == b"ours"


@pytest.mark.parametrize(
    "name", ["../secret", "..\\secret", "/secret", "C:secret", "C:\\secret", "", ".", "sub", "a\0", "x" * 999, "none"]
)
def test_refuses_without_naming_the_machines_paths(home, name):
    assert home.parent.name not in refusal(home, name)


def test_refuses_an_absolute_path_even_inside(home):
    assert "absolute" in refusal(home, str(home / "sub" / "a.s1p"))


def test_limit(home):
    assert "over the limit" in refusal(home, "sub/a.s1p", 3)


def test_no_folder():
    assert "cannot name a file" in refusal(None, "a.s1p")


def test_follows_a_link_that_stays_inside(home):
    link(home / "b", home / "sub" / "a.s1p")
    assert Attachments(home).read("b", 9) == b"ours"


def test_a_link_outside_does_not_tell_what_is_there(home):
    link(home / "b", home.parent / "secret")
    present = refusal(home, "b")
    (home.parent / "secret").unlink()
    assert refusal(home, "b") == present


def test_a_loop_of_links_hides_no_way_out(home):
    link(home / "loop", "loop")
    link(home / "out", home.parent / "secret")
    link(home / "b", "loop/../out")
    assert "outside" in refusal(home, "b")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no FIFOs here")
def test_a_fifo_is_not_waited_for(home):
    os.mkfifo(home / "pipe")
    assert "not an ordinary file" in refusal(home, "pipe")


@pytest.mark.parametrize("now", [b"OURS", b"ours too", b""])
def test_notices_a_change(home, now):
    attachments = Attachments(home)
    attachments.read("sub/a.s1p", 9)
    assert Attachments(home).still_match(attachments.asked)
    (home / "sub" / "a.s1p").write_bytes(now)
    assert not Attachments(home).still_match(attachments.asked)
