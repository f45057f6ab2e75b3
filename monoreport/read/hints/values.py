"""Values and units that people type, and that are refused."""

from monoreport.physics.cables import CABLES
from monoreport.read.hints.hint import BARE_SIZE, CORE, LITZ, TURNS, Hint, absent, say, use
from monoreport.text import _

_COVERED = r"insul|aisla|thh?w?n|pvc|ptfe|teflon|polyeth|coated|covered|jacket"
_WIRE_VALUES = {
    "litz": LITZ,
    "enamel|magnet": say(BARE_SIZE),
    _COVERED: Hint(
        ".insulation", _("{fix}, and its covering as {key}", fix=BARE_SIZE), _("insulation on this wire"), BARE_SIZE
    ),
    "copper|alumin|steel|brass": Hint(
        ".material", _("give the size alone, and the metal as {key}"), _("its metal"), BARE_SIZE
    ),
    "strand|solid|bare": say(BARE_SIZE),
}
_CABLE_AS_PART = {
    r"\b(length|type|cable|stub):|\b(rg|lmr|ldf)|coax|stub": say(
        _("write a cable as {{cable: {{type: RG-213, length: 3 m}}}}, and add stub: open or stub: shorted for a stub")
    ),
    r"\bj ?[0-9]|[0-9] ?j": say(_("write the part's size, such as 450 pF or 2.2 uH, not its reactance")),
}
_NOT_THE_LINE = {
    r"\bj ?[0-9]|[0-9] ?j": say(
        _("write the feed line's impedance, such as 50 ohm, not the antenna's, which is measured.impedance")
    )
}
_GAUGES = "awg|swg|mm2"
_SOIL_NUMBERS = _("give its conductivity, as in soil: {{conductivity: 10 mS/m}}")

# By the key, alone or after its group: patterns to look for in a value that was refused.
VALUES: dict[str, dict[str, Hint]] = {
    "diameter": _WIRE_VALUES,
    "wire": _WIRE_VALUES | {_COVERED: say(_("{fix}, and count its covering in pitch", fix=BARE_SIZE))},
    "former.diameter": {_GAUGES: use(".wire", note=_("for the wire; diameter is the tube's"))}
    | {"pvc|pipe|tube": say(_("give the tube's outside diameter alone, as measured"))},
    "bundle.diameter": {_GAUGES: use("top_load.diameter", note=_("for the wire; this diameter is the cage's"))},
    "former.material": {
        r"pvc|plastic|ptfe|teflon|ceramic|glass|cardboard|wood|\bair\b": absent(
            _("the tube's material"), _("name the wire's metal, or leave it out")
        ),
        "ferrite|powder": CORE,
    },
    "material": {
        r"galvani|zinc": use(".material=galvanised steel", _("a zinc coating"), _("use steel, which loses more")),
        r"clad|copperweld|\bccs\b": use(
            ".material=copper-clad steel", _("a clad wire"), _("use copper, if its coat is thick")
        ),
        _COVERED: Hint(
            ".insulation", _("name the metal alone, and its covering as {key}"), _("insulation"), _("name the metal")
        ),
        r"fib(re|er) ?glass|wood|bamboo": say(_("name the metal of the wire that it carries")),
        r"carbon|bronze|silver|gold|titanium|\biron|\btin\b": absent(
            _("this conductor"), _("use the nearest in conductivity of copper, aluminium, brass and stainless")
        ),
    },
    "soil": {
        r"^(good|rich|fertile)\b": say(
            _("{fix}, or choose average (5 mS/m) or very good (30 mS/m)", fix=_SOIL_NUMBERS)
        ),
        r"^water": say(_("fresh water is not sea: write one of the two")),
        r"extremely|^dry": say(
            _("{fix}, or choose sandy (2 mS/m), very poor (1 mS/m) or desert (0.1 mS/m)", fix=_SOIL_NUMBERS)
        ),
        "perfect": say(_("leave ground out, or give it resistance: 0 ohm")),
    },
    "top_load.type": {
        r"^inv(erted)?[ _-]*[vu]\b": say(_("two wires that slope down from the top are an umbrella with wires: 2")),
        r"flat[ _-]*top|cage": say(_("use t or inverted-l, with bundle for the parallel wires")),
        r"spoke|wheel|hat$": say(_("use star for spokes, with rim for a ring round them, or disc for a solid plate")),
        r"^ball": Hint(".type=sphere", _("did you mean sphere?")),
        r"cone|cylinder|dish|ring|loop|spiral|helix|toroid": absent(
            _("this shape"), _("use the nearest: disc, sphere or star")
        ),
    },
    "power": {
        r"\be\.?[im]?\.?r\.?p": say(
            _("write the power into the feed or the line; a limit on radiated power goes under rules")
        ),
        r"\bpep\b": say(_("write the watts alone: the power is held steady, so PEP is the worst case")),
    },
    "transmitter": {"[0-9]": say(_("write its power as transmitter: {{power: 100 W}}"))},
    "tuner": {
        ".": say(_("write true for a tuner in the shack, or its Q as {{q: 150}}; feed.match is one at the antenna"))
    },
    "modulation": {
        r"^am\b": say(_("write the depth on its peaks, such as 100 %")),
        r"^(cw|ssb|fm|rtty|ft[48]|wspr)\b": say(_("remove it: it is for AM, and power is the peak envelope power")),
    },
    "cable": {".": say(_("give its type and its length, as in cable: {{type: RG-213, length: 30 m}}"))},
    "cable.type": {
        ".": say(
            _(
                "use one of {choices}; or leave it out, and give its impedance, velocity and loss",
                choices=", ".join(CABLES),
            )
        )
    },
    "parts": {".": say(_("write each part in brackets, as in parts: [{{series: 450 pF}}, {{transformer: 4:1}}]"))},
    "series": _CABLE_AS_PART,
    "feed.shunt": {"^[0-9.,]+ ?[pnuµμm]?[fh]$": say(_("a part across the line goes in parts, as {{shunt: 2.2 uH}}"))},
    "wires.feed": {
        r"^[a-z]": say(
            _("write its distance from the wire's first point, as in 0.5 m or 50 %; 100 % is the last point")
        )
    },
    "parts.shunt": _CABLE_AS_PART,
    "transformer": {
        "[a-z]{3}": say(_("write the ratio of impedances alone, with the antenna's side first, as in 4:1"))
    },
    "stub": {":": say(_("write stub: open or stub: shorted, and beside it cable: {{type: RG-213, length: 3 m}}"))},
    "rules": {r"^usa?\b": say(_("the names of the USA's rules start with fcc, as in fcc-630m"))},
    "rules.power": {r"\be\.?[im]?\.?r\.?p": say(_("power limits the transmitter; use eirp, which is 1.64 times ERP"))},
    "eirp": {
        r"\berp\b": use(".erp", _("a limit on ERP"), _("multiply it by 1.64, and write the watts alone")),
        r"\bemrp\b": say(_("multiply it by 3, and write the watts alone")),
    },
    "erp": {r"\beirp\b": use(".eirp")},
    "feed.impedance": _NOT_THE_LINE,
    "cable.impedance": _NOT_THE_LINE,
    "transmitter.impedance": _NOT_THE_LINE,
    "inductance": {
        r"ohm|ω": use(".reactance", _("a coil given in ohms"), _("divide it by 2πf, and write that in uH")),
        "turn": TURNS,
        r"variom|roller|[0-9h] ?(-|to) ?[0-9]": use(
            ".range", note=_("for its two ends, and inductance for its present setting")
        ),
    },
    "measured.resistance": {
        r"\bj ?[0-9]|[0-9] ?j": use(
            ".impedance", note=_("or write the resistance alone, as read where the reactance is zero")
        )
    },
    "trim": {"variom|roller": say(_("write the coil's number, as in trim: coil 1"))},
    "measured.current": {
        r"\b(rf|rms)\b": say(_("write the amperes alone: they are taken as RMS")),
        r"\b(peak|pk)\b": say(_("write the RMS current, which is 0.707 of the peak")),
    },
    "duty": {
        r"^(cw|morse|ssb|am|fm|rtty|ft[48]|f?st4w?|wspr)\b": say(
            _("write the mean power as a share of the power while the carrier is on, such as 50 %")
        )
    },
    "standard": {
        r"1998|1999|519|bimschv|bemfv|1066|2002-775": say(
            _("write eu: it applies the European limits, those of ICNIRP 1998")
        ),
        "icnirp": say(_("write icnirp alone: it applies the limits of both 2010 and 2020")),
        r"fcc|1\.1310": say(_("write fcc alone: both the public and the occupational distance are given")),
    },
    "at": {"%": say(_("write the height itself, such as 1.5 m"))},
}

# By the SI unit that is wanted: patterns for units that look like one of its own, and are not.
UNITS = {
    "W": {
        "mw": _("write mW for milliwatts, or MW for megawatts"),
        "db[mw]?": _("convert it to watts: 30 dBm and 0 dBW are both 1 W"),
    },
    "m": {
        "mils?|thou": _("write it in inches: 1 mil is 0.001 in"),
        "mi|miles?": _("write it in km or ft: a mile is 1.609 km"),
        "nm|nmi": _("use m or km: a nautical mile is 1.852 km"),
        "ga|gauge": _("say which gauge, as in 14 AWG or 14 SWG"),
    },
    "Hz": {"m|met(er|re|ro)s?": _("write the frequency, not the band: in MHz it is 300 divided by the metres")},
    "H": {"[pnu]f": _("that is a capacitance: use uH or mH")},
    "Ω": {
        "db|%": _("write the loss as ohms at the feed"),
        "m(ω|ohms?)": _("write mΩ for milliohms, or MΩ for megohms"),
    },
    "S/m": {
        "(ω|ohms?)[-.·*/]?c?m": _("write 1 over the resistivity: 200 ohm m is 5 mS/m"),
        "[mu]?s/cm": _("write it for a metre: 1 mS/cm is 100 mS/m"),
        "ms|mmhos?(/m)?": _("write mS/m"),
    },
}
