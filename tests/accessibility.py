"""axe's verdict on a page."""

from axe_playwright_python.sync_playwright import Axe

# Describing each node that meets a rule, and sending all that to Python, takes longer than the rules do.
_RUN = """async () => {
  const { violations } = await axe.run({ preload: false, resultTypes: ["violations"] });
  return violations.map(({ id, impact, nodes }) => [id, impact, nodes[0].html]);
}"""


def serious_faults(page):
    """Each rule that is broken, with the first node that breaks it."""
    page.evaluate(Axe().axe_script)
    return [(rule, html) for rule, impact, html in page.evaluate(_RUN) if impact in ("serious", "critical")]
