"""The workbench's place in the incremental build."""

import sites

from monoreport.publish.build import refresh
from monoreport.publish.options import Options

DESIGN = "frequency: 7.1 MHz\nradiator: {height: 10 m, diameter: 2 mm}\nground: {resistance: 10 Ω}\nlanguage: es\n"


def test_the_workbench_and_its_links_come_and_go_with_the_option(tmp_path, write):
    design, out = write("in/my whip.yaml", DESIGN), tmp_path / "site"

    def page(path):
        return (out / path).read_text(encoding="utf-8")

    pool = sites.InProcess()
    options = Options(pdf=False, language="es", workbench="local")
    assert refresh([design], out, options, pool)[0].ok
    assert '"../../workbench/index.html?d=my%20whip"' in page("designs/my whip/index.html")
    assert '"workbench/index.html?d=my%20whip"' in page("index.html")
    assert '<html lang="es">' in page("workbench/index.html")
    assert '<html lang="en">' in page("workbench/en.html")
    assert not refresh([design], out, options, pool)[1]

    assert refresh([design], out, Options(pdf=False, language="es"), pool)[0].ok
    assert not (out / "workbench").exists()
    assert not [path for path in out.rglob("*.html") if "workbench/" in page(path)]
