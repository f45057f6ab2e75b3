import compileall
import gc
import os
import shutil
import subprocess
import sys

import pytest
import scheduling
from hypothesis import HealthCheck, settings

from monoreport import memory
from monoreport.resources import PACKAGE
from monoreport.threads import ONE_THREAD

os.environ.update(ONE_THREAD)

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=20_000)
settings.load_profile("quick")

SITE_DESIGNS = ("630m-marconi-t", "160m-inverted-l", "40m-sphere-hat", "20m-five-eighths", "sombrilla-630m")

UNWANTED_IN_CHROMIUM = (
    # Each new window would load the address bar's menus, which are web pages and cost more than most of ours.
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,"
    # Playwright's own list, which ours replaces.
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,"
    "HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,"
    "OptimizationHints,PaintHolding,PreconnectToSearch,SuppressFullscreenFromUnfocusedView,TcpPortRandomizationWin,"
    "ThirdPartyStoragePartitioning"
)


def pytest_sessionstart(session):
    """Where Python is set to keep no bytecode, each process that a test starts would compile the package anew."""
    if sys.dont_write_bytecode and not hasattr(session.config, "workerinput"):
        compileall.compile_dir(PACKAGE, quiet=2)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    scheduling.mark_slow(items)
    if config.getoption("loadgroup", False):
        scheduling.share_out(items)


def pytest_collection_finish():
    """As in the program's own workers. What has been collected stays to the end."""
    memory.favour_speed()
    gc.freeze()


def program(*names):
    """The path of an outside program. Its absence skips a test on a user's machine, and fails it in CI."""
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    if os.environ.get("CI"):
        pytest.fail(f"{names[0]} must be installed in CI")
    pytest.skip(f"{names[0]} is not installed")


@pytest.fixture(scope="session")
def nec2c():
    import oracles

    program("nec2c")
    return oracles.nec2c


@pytest.fixture(scope="session")
def pdf_text():
    path = program("pdftotext")

    def extract(pdf, *options):
        command = [path, "-enc", "UTF-8", *options, pdf, "-"]
        return subprocess.run(command, check=True, capture_output=True).stdout.decode().replace("\u00a0", " ")

    return extract


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    path = os.environ.get("CHROMIUM") or program("chromium", "chromium-browser", "google-chrome", "chrome")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
    lean = ["--disable-gpu", f"--disable-features={UNWANTED_IN_CHROMIUM}"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=quiet + lean)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    import cases

    import monoreport

    out = tmp_path_factory.mktemp("site")
    report = monoreport.build([path for path in cases.EXAMPLES if path.stem in SITE_DESIGNS], out)
    assert report.ok, report.errors
    return out


@pytest.fixture
def cli(tmp_path):
    """Runs the real command in an empty folder."""

    def run(*arguments, encoding="utf-8", **options):
        command = [sys.executable, "-m", "monoreport", *map(str, arguments)]
        environment = os.environ | {"PYTHONIOENCODING": encoding}
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding=encoding, env=environment, **options)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture
def write(tmp_path):
    def file(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return file
