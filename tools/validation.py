"""Print the tables of docs/validation.md."""

import sys
from collections import defaultdict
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

    print("| Ground | Cases | Worst R | Worst X | Worst gain |\n|---|--:|--:|--:|--:|")
    groups = defaultdict(list)
    for row in cases.rows("ground.csv"):
        kind = (
            "A rod" if float(row["rod_m"]) else "Buried radials" if float(row["radial_z_m"]) < 0 else "Elevated radials"
        )
        loaded = {f"{kind}, short and base-loaded": False, "The same with the reference's feed gap": True}
        for name, own_gap in (loaded if float(row["coil_ohm"]) else {kind: False}).items():
            z, gain = cases.ground_case(row, own_gap)
            x = float(row["x_ohm"])
            groups[name].append(
                (z.real / float(row["r_ohm"]) - 1, (z.imag - x) / max(abs(x) / 400, 1), gain - float(row["gain_dbi"]))
            )
    for name, errors in groups.items():
        r, x, gain = (max(map(abs, each)) for each in zip(*errors, strict=True))
        print(f"| {name} | {len(errors)} | {100 * r:.1f} % | {x:.1f} Ω | {gain:.2f} dB |")

    print("\n| Measured by | Radials | Their height (m) | Measured (Ω) | Here (Ω) |\n|---|--:|--:|--:|--:|")
    for row in cases.rows("ground-measured.csv"):
        z, radials = cases.ground_case(row)[0], f"{row['radials']} × {float(row['radial_m']):.0f} m"
        both = (
            (f"{row['r_ohm']} {float(row['x_ohm']):+.0f}j", f"{z.real:.1f} {z.imag:+.0f}j")
            if row["x_ohm"]
            else (row["r_ohm"], f"{z.real:.1f}")
        )
        print(f"| {row['name']} | {radials} | {float(row['radial_z_m']):.2f} | {both[0]} | {both[1]} |")

    table = cases.rows("radials.csv")
    soils = list(table[0])[1:]
    print(f"\n| Radials | {' | '.join(soils)} |\n|--:|{'--:|' * len(soils)}")
    for row in table:
        cells = (f"{cases.radials_case(row['radials'], soil):.1f} / {float(row[soil]):.1f}" for soil in soils)
        print(f"| {row['radials']} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
