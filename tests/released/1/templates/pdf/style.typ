// Colours and fonts. Override this one file to change the look of every PDF.
#let ink = rgb("#1b2631")
#let muted = rgb("#566574")
#let rule = rgb("#dce2e8")
#let tint = rgb("#f3f6f9")
#let accent = rgb("#0b5fa5")
#let second = rgb("#b54a05")
#let caution = rgb("#fdf4ea")

#let text-font = ("Source Sans 3", "DejaVu Sans")
#let maths-font = "STIX Two Math"
#let code-font = "DejaVu Sans Mono"
