"""Print the tables of docs/validation.md."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import cases  # noqa: E402


def main() -> None:
    print("| Case | Rr reference (Ω) | Rr here | Off by | X reference (Ω) | X here | Off by | Source |")
    print("|---|--:|--:|--:|--:|--:|--:|---|")
    for row in cases.rows("impedance.csv"):
        result, x = cases.impedance_case(row)
        r, wanted = result.fullwave.radiation_resistance_ohm, float(row["coil_ohm"] or row["x_ohm"])
        off = f"{x - wanted:+.1f} Ω" if abs(wanted) < 100 else f"{100 * (x / wanted - 1):+.1f} %"
        resistance = f"{row['rr_ohm']} | {r:.4g} | {100 * (r / float(row['rr_ohm']) - 1):+.1f} %"
        print(
            f"| {row['case']} | {resistance} | {wanted:g} | {x:.{2 if abs(x) < 10 else 4}g} | {off} | {row['source']} |"
        )
    conductance = 1e6 * (1 / cases.thick_umbrella().fullwave.feed_impedance).real
    print(f"\nThick-mast umbrella: {conductance:.2f} µS against 7.48 µS ({100 * (conductance / 7.48 - 1):+.1f} %).\n")

    table = cases.rows("radials.csv")
    soils = list(table[0])[1:]
    print(f"| Radials | {' | '.join(soils)} |\n|--:|{'--:|' * len(soils)}")
    for row in table:
        pairs = ((cases.radials_case(row["radials"], s), float(row[s]) - cases.PERFECT_GROUND_OHM) for s in soils)
        print(f"| {row['radials']} | {' | '.join(f'{ours:.1f} / {theirs:.1f}' for ours, theirs in pairs)} |")


if __name__ == "__main__":
    main()
