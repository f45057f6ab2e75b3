"""Which files the workbench may write, and how."""

import os
import stat
import time
from pathlib import Path

import pytest

from monoreport.serve.edit.designs import Designs
from monoreport.serve.edit.refusal import Refusal
from monoreport.serve.edit.sweeps import Sweep

posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX links and permissions")


@pytest.fixture
def designs(tmp_path, write):
    write("designs/mine.yaml", "title: Old\n")
    return Designs([tmp_path / "designs"], tmp_path / "site")


def change(designs, name, text):
    return designs.save(name, text, designs.open(name)[1])


def refused(folder, action, *arguments):
    """The status of a refusal, which must have left every file as it was."""

    def contents():
        return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}

    before = contents()
    with pytest.raises(Refusal) as refusal:
        action(*arguments)
    assert contents() == before
    return refusal.value.status


def test_each_save_gives_the_version_for_the_next(designs, tmp_path):
    slug, version = designs.save("Antena ñ 2.5", "a: 1\n", None)
    designs.save(slug, "a: λ\n", version)
    assert (tmp_path / "designs/Antena ñ 2.5.yaml").read_bytes() == "a: λ\n".encode()
    assert len(list((tmp_path / "designs").iterdir())) == 2


def test_a_file_that_has_changed_on_disk_is_kept(designs, tmp_path, write):
    _text, version = designs.open("mine")
    write("designs/mine.yaml", "title: New\n")
    assert refused(tmp_path, designs.save, "mine", "title: Mine\n", version) == 409


def test_a_change_made_while_the_draft_is_written_is_kept(designs, tmp_path, write, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _file: write("designs/mine.yaml", "title: Theirs\n"))
    with pytest.raises(Refusal):
        change(designs, "mine", "title: Mine\n")
    assert [path.read_text() for path in (tmp_path / "designs").iterdir()] == ["title: Theirs\n"]


def test_a_full_disk_leaves_the_old_file_whole(designs, tmp_path, monkeypatch):
    def full(_file):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError):
        change(designs, "mine", "title: New\n")
    assert [path.read_text() for path in (tmp_path / "designs").iterdir()] == ["title: Old\n"]


@pytest.mark.parametrize("step", ["open", "replace"])
def test_a_file_that_another_program_holds_is_named_and_saved_once_it_lets_go(designs, tmp_path, monkeypatch, step):
    version, real, is_held = designs.open("mine")[1], getattr(Path, step), [True]

    def held(*arguments, **options):
        if is_held and tmp_path / "designs/mine.yaml" in arguments:
            raise PermissionError(13, "Access is denied")
        return real(*arguments, **options)

    monkeypatch.setattr(Path, step, held)
    monkeypatch.setattr(time, "sleep", lambda _seconds: None)
    with pytest.raises(Refusal) as refusal:
        designs.save("mine", "title: New\n", version)
    assert "another program has it open" in str(refusal.value.reason)
    monkeypatch.setattr(time, "sleep", lambda _seconds: is_held.clear())
    designs.save("mine", "title: New\n", version)
    assert [path.read_text() for path in (tmp_path / "designs").iterdir()] == ["title: New\n"]


def test_what_the_holder_of_a_file_writes_meanwhile_is_kept(designs, tmp_path, write, monkeypatch):
    def held(*_paths):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(time, "sleep", lambda _seconds: write("designs/mine.yaml", "title: Theirs\n"))
    with pytest.raises(Refusal) as refusal:
        change(designs, "mine", "title: Mine\n")
    assert refusal.value.status == 409


def test_a_disk_without_hard_links_takes_a_new_design(designs, tmp_path, monkeypatch):
    def unsupported(*_paths):
        raise PermissionError

    monkeypatch.setattr(os, "link", unsupported)
    designs.save("new", "a: 1\n", None)
    assert sorted(path.read_text() for path in (tmp_path / "designs").iterdir()) == ["a: 1\n", "title: Old\n"]


@pytest.mark.parametrize("name", ["mine", "MINE", "deep", "short", "an\u0303o", "folder"])
def test_a_new_design_never_takes_a_name_that_some_disk_would_find_in_use(designs, tmp_path, write, name):
    for other in ("sub/deep.yaml", "short.yml", "año.yaml", "Folder.yaml/note.md"):
        write(f"designs/{other}", "a: 1\n")
    assert refused(tmp_path, designs.save, name, "b: 2\n", None) == 409


@pytest.mark.parametrize(
    "name",
    ["", "..", "../up", "..\\up", "sub/x", "C:x", "x:stream", ".hidden", "~$lock", "x.", " x", "a\0b", "a\nb"]
    + ["NUL", "con.old", "COM¹", "x" * 300],
)
def test_a_name_that_is_not_plain_on_every_system_is_refused(designs, tmp_path, name):
    assert refused(tmp_path, designs.save, name, "a: 1\n", None) == 400


def test_a_design_is_saved_where_it_is_and_its_copy_beside_it(designs, tmp_path, write):
    deep = write("designs/sub/deep.yml", "a: 1\n")
    twin = write("designs/sub/mine.yaml", "a: 1\n")
    change(designs, "deep", "a: 2\n")
    assert change(designs, "mine-2", "a: 3\n")[0] == "mine-2"
    designs.save("copy", "a: 4\n", None, made_from="deep")
    assert [path.read_text() for path in (deep, twin, deep.with_name("copy.yaml"))] == ["a: 2\n", "a: 3\n", "a: 4\n"]
    assert designs.open("mine")[0] == "title: Old\n" and designs.folder("deep") == deep.parent.resolve()


def test_naming_a_file_gives_no_right_to_its_folder(tmp_path, write):
    named, text = write("named.yaml", "a: 1\n"), write("plain.txt", "a: 1\n")
    write("neighbour.yaml", "a: 1\n")
    designs = Designs([named, text], tmp_path / "site")
    change(designs, "named", "a: 2\n")
    assert named.read_text() == "a: 2\n"
    assert refused(tmp_path, designs.open, "neighbour") == 404
    assert refused(tmp_path, designs.save, "new", "a: 2\n", None) == 403
    assert refused(tmp_path, change, designs, "plain", "a: 2\n") == 403


@posix
def test_a_link_is_followed_only_to_a_design_in_the_folder(designs, tmp_path, write):
    folder = tmp_path / "designs"
    (folder / "outside.yaml").symlink_to(write("private.yaml", "a: 1\n"))
    (folder / "dangling.yaml").symlink_to(tmp_path / "nothing.yaml")
    (folder / "script.yaml").symlink_to(write("designs/tool.py", "a = 1\n"))
    (folder / "current.yaml").symlink_to(write("designs/.drafts/b.yaml", "a: 1\n"))
    assert refused(tmp_path, designs.open, "outside") == 404
    assert refused(tmp_path, designs.save, "outside", "a: 2\n", "any version") == 409
    assert refused(tmp_path, designs.save, "dangling", "a: 2\n", None) == 409
    assert refused(tmp_path, change, designs, "script", "a: 2\n") == 403
    change(designs, "current", "a: 2\n")
    assert (folder / "current.yaml").is_symlink() and (folder / ".drafts/b.yaml").read_text() == "a: 2\n"


@posix
def test_permissions_are_kept_and_obeyed(designs, tmp_path):
    mine = tmp_path / "designs/mine.yaml"
    mine.chmod(0o640)
    change(designs, "mine", "a: 2\n")
    assert stat.S_IMODE(mine.stat().st_mode) == 0o640
    mine.chmod(0o444)
    assert refused(tmp_path, change, designs, "mine", "a: 3\n") == 403


@pytest.mark.parametrize(
    ("before", "after"),
    [("utf-8", "utf-8"), ("utf-8-sig", "utf-8-sig"), ("utf-16", "utf-8"), ("cp1252", "utf-8")],
)
def test_a_file_from_windows_keeps_its_line_ends_and_its_letters(designs, tmp_path, before, after):
    mine = tmp_path / "designs/mine.yaml"
    mine.write_bytes("title: Año\r\n".encode(before))
    change(designs, "mine", designs.open("mine")[0] + "height: 1 λ\n")
    assert mine.read_bytes() == "title: Año\r\nheight: 1 λ\r\n".encode(after)


def test_a_file_in_an_unknown_encoding_is_not_spoilt(designs, tmp_path):
    (tmp_path / "designs/mine.yaml").write_bytes("title: Антенна\n".encode("cp1251"))
    assert refused(tmp_path, change, designs, "mine", "a: 1\n") == 403


def test_a_design_over_the_limit_is_neither_saved_nor_opened_in_part(designs, tmp_path, write):
    write("designs/huge.yaml", "#" * 1_000_001)
    assert refused(tmp_path, change, designs, "mine", "#" * 1_000_001) == 413
    assert refused(tmp_path, designs.open, "huge") == 413


def test_a_sweep_goes_beside_its_design_and_replaces_another_only_by_consent(designs, tmp_path, write):
    write("designs/club/t.yaml", "title: T\n")
    path, first, second = tmp_path / "designs/club/my sweep (1).S1P", b"1\r\n\xb0", b"2\r\n\xb0"
    _slug, version = designs.save("t", "a: 1\n", designs.open("t")[1], "", Sweep(path.name, first))
    designs.save("copy", "a: 1\n", None, "t", Sweep(path.name, first))
    assert path.read_bytes() == first
    assert refused(tmp_path, designs.save, "t", "a: 2\n", version, "", Sweep(path.name, second)) == 428
    assert refused(tmp_path, designs.save, "new", "a: 2\n", None, "t", Sweep(path.name, second)) == 428
    agreed = Sweep(path.name, second, may_replace=True)
    assert refused(tmp_path, designs.save, "t", "a: 2\n", "an older version", "", agreed) == 409
    designs.save("t", "a: 2\n", version, "", agreed)
    assert path.read_bytes() == second
    assert len(list(path.parent.iterdir())) == 3
    path.chmod(stat.S_IREAD)
    assert refused(tmp_path, designs.save, "new", "a: 2\n", None, "t", Sweep(path.name, first, True)) == 403


@pytest.mark.parametrize("name", ["../a.s1p", "a\\b.csv", "mine.yaml", "a.py", ".a.csv", "nul.csv", "ñ" * 130 + ".csv"])
def test_a_sweep_needs_the_plain_name_of_an_analysers_file(designs, tmp_path, name):
    assert refused(tmp_path, designs.save, "new", "a: 1\n", None, "", Sweep(name, b"1", may_replace=True)) == 400
