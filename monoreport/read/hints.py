"""What people type that is not a key, a choice or a unit, and what they mean by it.

A hint never changes the meaning: it names the key that holds the same thing, or says that the thing is not modelled.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Hint:
    target: str = ""
    """The key that holds what was meant: ``ground.soil``, ``.q`` for one in the same group, or ``.type=disc``."""
    fix: str = "did you mean {key}?"
    thing: str = ""
    """What is not modelled, where the schema has no such target."""
    instead: str = "remove it"


def _use(target: str, thing: str = "", instead: str = "remove it", note: str = "") -> Hint:
    return Hint(target, "use {key}" + (f", {note}" if note else ""), thing, instead)


def _say(fix: str) -> Hint:
    return Hint(fix=fix)


def _absent(thing: str, instead: str = "remove it") -> Hint:
    return Hint(thing=thing, instead=instead)


def _words(rows: dict[str, Hint | str]) -> dict[str, Hint]:
    """Each word of a row with its hint. A plain string is the key in the same group that has the same meaning."""
    return {
        word: Hint(f".{hint}") if isinstance(hint, str) else hint
        for words, hint in rows.items()
        for word in words.split()
    }


_TO_NOTES = "remove it, or move it to notes"
_AS_LOSS = "remove it, and allow for its loss in losses.other"
_RESULT = _say("remove it: this is worked out from the design")
_MEASURED_RESISTANCE = _use(
    "measured.resistance", "a measured feed resistance", note="for the whole resistance measured at the feed"
)
_WHICH_RESISTANCE = Hint(
    "measured.resistance",
    "use {key} for all of it at the feed, or ground.resistance for the ground's loss alone",
    "a measured feed resistance",
    "remove it; ground.resistance is the ground's loss alone",
)
_INSULATION = _use(".insulation", "insulation on this wire")
_BARE_SIZE = "give the size of the bare conductor alone"
_HALF = _use(".diameter", note="with twice the radius")
_OTHER_LOSS = _use("losses.other", note="in ohms at the feed")
_LINE_LOSS = _absent("the feed line's loss", "remove it, and give as power what reaches the feed")
_MATCH = _use("feed.match", "a choice of matching network")
_RADIATED = "as a limit to check; power is what goes into the feed"
_PEAK = _use("power", note="which is held steady: the carrier, or the peak envelope power for the worst case")
_EMRP = _say("multiply it by 3, and give that as eirp under rules")
_WINDING_METAL = _use(
    "coils.former.material", "a winding of another metal than copper", "remove it, and give the coil's q"
)
_TURNS = _use("coils.turns", "a coil given by its turns", "give its inductance")
_LITZ = _use("coils.former.litz", "litz wire", "remove it, and give the coil's q")
_CORE = _absent("a magnetic core", "give the coil's inductance and q, with no former")
_TRAP = _use("coils.capacitance", "a trap", note="for the capacitor across the coil")
_RODS = _use("ground.rods", "a ground rod", "give the loss as ground.resistance")
_ELEVATED = _use("ground.radials.height", "an elevated radial", "give the loss as ground.resistance")
_SCREEN = _absent("a ground screen", "give many radials of its size, or the loss as ground.resistance")
_LEAN = _use("radiator.lean", "a leaning radiator", note="in degrees from the vertical")
_BASE = _use("radiator.base", "a raised feed point", note="for the height of the feed")
_SHUNT = _use("feed.shunt", "a shunt feed")
_STRAY = _use("feed.capacitance", "the base insulator's capacitance", note="for that of the base insulator")
_SIDEBANDS = _use("feed.sidebands", "modulation", note="for the highest modulating frequency")
_RESISTIVITY = _use("ground.soil.conductivity", note="which is 1 over the resistivity: 200 ohm m is 5 mS/m")
_DUTY = _use("exposure.duty", note="for the mean power as a share of the power while the carrier is on")
_FENCE = _use("exposure.fence", note="for how far from the feed the public is kept")
_SWEEP = _use("measured.sweep", note="for an analyser's file")
_RESONANCE = _use("measured.resonance", note="for the frequency at which the reactance is zero")
_PATH_SOIL = _say("use ground.soil for one soil all the way, or coverage.path for several")
_ONE_METAL = _absent("a metal for one part alone", "give one material for the whole radiator or top load")

# The keys that mean the same wherever they stand, so that moving one cannot change what it says.
MOVABLE = frozenset(
    {"format", "title", "station", "author", "location", "language", "notes", "frequency", "power", "bands", "rules"}
    | {"radiator", "sections", "lattice", "z0", "top_load", "legs", "rim", "coils", "former", "pitch", "feed", "match"}
    | {"ground", "radials", "rods", "soil", "losses", "sidebands", "supports", "measured", "coverage", "exposure"}
    | {"date", "revision", "photos"}
)

ANYWHERE = _words(
    {
        "dia diam diametro gauge awg swg wire wire_size wire_gauge wire_diameter od": "diameter",
        "radius": _HALF,
        "metal conductor": "material",
        "len largo longitud": "length",
        "altura": "height",
        "number num n quantity qty": "count",
        "kind tipo": "type",
        "azimuth direction heading bearing": _use(".bearing", "a bearing for this part"),
        "insulation insulated jacket coating": _INSULATION,
        "velocity_factor vf": _use(".insulation", "a velocity factor", note="from which the slowing is worked out"),
        "weight mass wind wind_load ice tension strength": _absent("mechanical loading", _TO_NOTES),
        "colour color cost price brand manufacturer": _say(_TO_NOTES),
        "sag": _absent("sag", "give the wire's mean height"),
        "temperature": _absent("temperature"),
        "comment comments note description remarks notas": _use("notes"),
        "efficiency gain bandwidth radiation_resistance effective_height": _RESULT,
        "swr vswr": _RESULT,
        "emrp": _EMRP,
    }
)

# By the name of the group that the key stands in. The top level's name is empty.
KEYS = {
    "": _words(
        {
            "freq f qrg frecuencia": "frequency",
            "callsign call call_sign indicativo estacion": "station",
            "name titulo nombre": "title",
            "by designer autor": "author",
            "qth site locator grid ubicacion": "location",
            "lang idioma": "language",
            "antenna mast tower vertical whip antena": "radiator",
            "hat top_hat capacity_hat capacitance_hat top_loading": "top_load",
            "coil loading_coil loading_coils inductor bobina bobinas": "coils",
            "earth tierra": "ground",
            "rule limits regulations": "rules",
            "watts pwr potencia": "power",
            "comment comments note description remarks notas": "notes",
            "tx_power transmitter_power output_power": _use(".power", note="for what reaches the feed"),
            "pep": _PEAK,
            "eirp": _use("rules.eirp", note=_RADIATED),
            "erp": _use(
                "rules.erp", "a limit on ERP", "multiply it by 1.64, and give that as eirp under rules", _RADIATED
            ),
            "wavelength lambda": _use(".frequency", note="in kHz or MHz"),
            "band": _use(".frequency", note="in kHz or MHz"),
            "frequencies": _use("bands", "more than one frequency", "write a file for each"),
            "version": _use("revision", "a revision of the design", _TO_NOTES),
            "height": _use("radiator.height"),
            "length": _say("put it under what it measures: radiator.height, top_load.length or ground.radials.length"),
            "diameter": _use("radiator.diameter"),
            "radius": _use("radiator.radius"),
            "material": _use("radiator.material"),
            "resistance": _WHICH_RESISTANCE,
            "impedance": _use("feed.impedance", note="for that of the feed line"),
            "inductance": _use("coils.inductance"),
            "q": _use("coils.q", note="for a coil's Q; the antenna's is worked out"),
            "current": _use("measured.current", "a measured current", "give power"),
            "loss": _OTHER_LOSS,
            "trees buildings": _OTHER_LOSS,
            "conductivity": _use("ground.soil.conductivity", note="for the soil's"),
            "counterpoise": _ELEVATED,
            "tuner atu matching": _MATCH,
            "coax cable feedline feed_line": _use("feed.impedance", note="for its impedance; its loss is not modelled"),
            "support masts towers": _use("supports", "a metal support nearby", _AS_LOSS),
            "guys guy_wires": _absent("a guy wire", _AS_LOSS),
            "trap traps": _TRAP,
            "modulation mode": _SIDEBANDS,
            "measurement measurements as_built medido medidas": "measured",
            "photo image images picture pictures fotos": "photos",
            "safety rf_safety rf_exposure emf mpe exposicion": "exposure",
            "range propagation groundwave ground_wave cobertura": "coverage",
            "contours": _use("coverage.contours"),
            "fence": _FENCE,
            "duty duty_cycle": _DUTY,
            "sweep s1p analyser analyzer vna": _SWEEP,
            "resonance resonant_frequency": _RESONANCE,
            "units": _say("remove it, and write a unit after each value"),
        }
    ),
    "radiator": _words(
        {
            "length": _use(".height", note="which is the length of an upright radiator"),
            "section segments tubes": "sections",
            "taper": _use(".sections", note="each with its length and diameter"),
            "thickness width": _use(".diameter", note="for the outside of a round conductor"),
            "wall wall_thickness inner_diameter id": _absent("a tube's wall", "give the outside diameter alone"),
            "face face_width": _use("radiator.lattice.face"),
            "type": _say("remove it: diameter makes a wire or a tube, sections a taper, and lattice a tower"),
            "q": _say("remove it: the radiator's Q is worked out, and q under coils is a coil's own"),
            "resistance": _WHICH_RESISTANCE,
            "impedance": _say("remove it: the feed impedance is worked out, and z0 is the characteristic impedance"),
            "characteristic_impedance zo": "z0",
            "capacitance": _use("measured.capacitance", "a measured capacitance"),
            "inductance": _use("coils.inductance", note="for a loading coil"),
            "conductivity resistivity permeability": _use(".material", note="with the name of the nearest metal"),
            "angle tilt slope": _LEAN,
            "elevation base_height feed_height height_above_ground": _BASE,
            "wires count cage": _absent("a radiator of several wires", "give the diameter of an equivalent tube"),
            "grounded": _SHUNT,
            "guys": _absent("a guy wire", _AS_LOSS),
        }
    ),
    "sections": _words(
        {
            "height": _use(".length", note="for this section alone"),
            "material": _ONE_METAL,
            "wall wall_thickness": _absent("a tube's wall", "give the outside diameter alone"),
            "overlap": _say("remove it, and give as length only what shows"),
        }
    ),
    "lattice": _words(
        {
            "width face_width side": _use(".face", note="for the width of one face"),
            "legs faces": "sides",
            "diameter radius leg_diameter": _absent("the thickness of a tower's members", "give face alone"),
            "height": _use("radiator.height"),
            "material": _use("radiator.material"),
        }
    ),
    "top_load": _words(
        {
            "ribs spokes arms count number radials": "wires",
            "shape style": "type",
            "wire": _say("use diameter for the wire's size, or wires for how many there are"),
            "arm_length rib_length spoke_length": "length",
            "span width total_length": _use(".length", note="for one arm, from the mast to its end"),
            "size": _say("use radius or diameter for a disc or a sphere, and length for wires"),
            "height": Hint(
                ".at",
                "use end_height for the far ends, or {key} for where it is fixed below the tip",
                "a top load below the radiator's tip",
                "use end_height for the far ends, or radiator.height for the tip",
            ),
            "at position": _use(".at", "a top load below the radiator's tip"),
            "tip_height far_end_height": "end_height",
            "slope droop tilt": _say("use end_height, or for an umbrella angle, which is from the mast"),
            "spacing": _use("top_load.bundle.spacing", note="for parallel wires"),
            "skirt ring perimeter": _use(".rim", note="as true or false"),
            "capacitance capacity": _use(
                ".capacitance", "a top load given by its capacitance", "give its type and size"
            ),
            "inductance coil": _use("coils", note="with at: top"),
            "thickness": _absent("a hat's thickness", "remove it; for a wire, use diameter"),
            "turn": _use("top_load.legs.turn"),
        }
    ),
    "legs": _words(
        {
            "angle bend turns": _use(".turn", note="in degrees to the left of the leg before, seen from above"),
            "bearing azimuth direction heading": _use(".turn", note="in degrees to the left of the leg before"),
            "height end_height": _absent("a height for one leg", "give top_load.end_height for the end of the arm"),
            "diameter": _absent("a diameter for one leg", "give top_load.diameter for them all"),
            "material": _ONE_METAL,
        }
    ),
    "bundle": _words(
        {
            "count number": "wires",
            "separation gap pitch": _use(".spacing", note="from centre to centre of neighbours"),
            "width spreader": _use(".spacing", note="which is the width divided by the number of gaps"),
            "wire gauge awg swg wire_size wire_gauge wire_diameter": _use("top_load.diameter", note="for each wire"),
            "length": _use("top_load.length"),
            "type": _say("remove it: spacing makes a flat top, and diameter a cage"),
        }
    ),
    "coils": _words(
        {
            "position height location place posicion": "at",
            "l value inductancia": "inductance",
            "quality quality_factor q_factor unloaded_q": "q",
            "form coil_form bobbin": "former",
            "resistance loss esr r": _use(".q", note="which is the coil's reactance divided by its loss resistance"),
            "impedance x xl reactance": _use(".reactance", "a coil given in ohms", "give its inductance", "for 2πfL"),
            "turns windings n vueltas espiras": _TURNS,
            "material metal conductor": _WINDING_METAL,
            "diameter dia diam od": _use("coils.former.diameter", note="for the tube that it is wound on"),
            "radius": _use("coils.former.diameter", note="with twice the radius"),
            "wire gauge awg swg wire_size wire_gauge wire_diameter": _use("coils.former.wire"),
            "length": _use("coils.former.length", "a winding given by its length", "give former.pitch"),
            "spacing": _use("coils.former.pitch", note="from centre to centre of the turns"),
            "litz": _LITZ,
            "core toroid ferrite permeability": _CORE,
            "capacitor capacitance trap": _TRAP,
            "self_capacitance self_resonance srf": _say(
                "remove it, and give the inductance that it has at the frequency"
            ),
            "frequency": _say("remove it: every coil works at the design's frequency"),
            "power current voltage rating": _say("remove it: what the coil must stand is worked out"),
            "tap taps": _use("feed.match=tap", "a tapped coil"),
            "type variometer": _say("remove it: a coil is given by its inductance, q and former"),
        }
    ),
    "former": _words(
        {
            "gauge awg swg wire_size wire_gauge wire_diameter conductor": "wire",
            "spacing gap": _use(".pitch", note="from centre to centre: the gap plus the wire"),
            "tpi turns_per_inch": _use(".pitch", note="which is an inch divided by this number"),
            "inner_diameter id": _use(".diameter", note="for the outside of the tube"),
            "turns windings n": _TURNS,
            "length height winding_length": _use(".length", "a winding given by its length", "give pitch"),
            "material metal wire_material": _WINDING_METAL,
            "litz strands": _LITZ,
            "core toroid ferrite permeability": _CORE,
            "layers": _absent("a winding of several layers", "give the coil's inductance and q, with no former"),
            "insulation insulated": _absent(
                "a winding's insulation", "give the bare wire, and count the rest in pitch"
            ),
            "q": _use("coils.q"),
            "inductance": _use("coils.inductance"),
        }
    ),
    "ground": _words(
        {
            "loss ohms r rg loss_resistance ground_loss resistencia": _use(".resistance", note="in ohms at the feed"),
            "impedance reactance": _absent("a stated ground reactance", "give the loss alone, as resistance"),
            "type quality earth terrain suelo": _use(".soil", note="for the kind of earth"),
            "radial radiales": "radials",
            "conductivity sigma": _use("ground.soil.conductivity"),
            "permittivity dielectric_constant epsilon": _use("ground.soil.permittivity"),
            "resistivity": _RESISTIVITY,
            "count wires": _use("ground.radials.count", note="for the number of radials"),
            "length": _use("ground.radials.length", note="for that of each radial"),
            "depth": _use("ground.radials.depth", "the radials' depth"),
            "rod rods stake stakes spike ground_rod earth_rod": _RODS,
            "counterpoise elevated height": _ELEVATED,
            "screen mesh mat plane": _SCREEN,
            "vehicle car roof": _absent("a vehicle or a roof", "give its loss as resistance"),
        }
    ),
    "radials": _words(
        {
            "wires": "count",
            "radius": _say("use length for how far they reach, or diameter for the wire's thickness"),
            "height elevation elevated": _ELEVATED,
            "depth buried burial_depth": _use(".depth", "the radials' depth"),
            "angle slope droop": _use(".end_height", "a drooping radial", note="for the height of their far ends"),
            "on_ground surface lying": _use(".height", note="which is 0 for radials that lie on the grass"),
            "spacing": _say("remove it: the radials are spread evenly"),
            "material metal conductor": _use(".material", "the radials' metal"),
            "resistance loss": _use("ground.resistance", note="for the loss of the whole ground system"),
            "conductivity": _use("ground.soil.conductivity", note="for the soil's"),
            "type": _use(".height", note="for radials that are not buried"),
        }
    ),
    "rods": _words(
        {
            "depth height": _use(".length", note="for the part in the soil"),
            "resistance": _absent("a rod's resistance to direct current"),
        }
    ),
    "soil": _words(
        {
            "sigma conductividad": "conductivity",
            "epsilon er eps dielectric dielectric_constant relative_permittivity": "permittivity",
            "resistivity rho resistance": _RESISTIVITY,
            "permeability": _absent("magnetic soil"),
            "moisture depth layers": _absent("layered or changing soil", "give one conductivity and permittivity"),
            "type name": _say("write the name alone, as in soil: average"),
        }
    ),
    "feed": _words(
        {
            "z z0 zo line_impedance impedancia": _use(".impedance", note="for that of the feed line"),
            "resistance r": _MEASURED_RESISTANCE,
            "reactance x": _use("measured.sweep", "a measured reactance", note="for an analyser's file"),
            "current": _use("measured.current", "a measured current", "give power"),
            "inductance coil": _use("coils", note="with at: base"),
            "line cable coax": _use(".impedance", note="for its impedance; its loss is not modelled"),
            "length loss attenuation velocity_factor vf": _LINE_LOSS,
            "match matching tuner atu network type": _MATCH,
            "transformer unun ratio": _use("feed.match=transformer", "a transformer"),
            "balun choke": _absent("current on the outside of the feed line"),
            "height at position point": _BASE,
            "gamma shunt": _SHUNT,
            "capacitance stray insulator": _STRAY,
            "capacitor": _say("remove it: the parts of the match are worked out"),
            "bandwidth modulation": _SIDEBANDS,
            "pep": _PEAK,
        }
    ),
    "losses": _words(
        {
            "trees buildings environment environmental insulator insulators misc extra others": _use(
                ".other", note="for the sum of such losses, in ohms"
            ),
            "resistance": _use(".other", note="for what the ground, the coils and the wire do not account for"),
            "ground earth soil": _use("ground.resistance"),
            "coil coils": _use("coils.q", note="which is the coil's reactance divided by its loss resistance"),
            "conductor wire copper skin": _say("remove it: this is worked out from the material and the diameter"),
            "total": _MEASURED_RESISTANCE,
            "feed feedline cable coax line": _LINE_LOSS,
        }
    ),
    "rules": _words(
        {
            "erp max_erp": _use(".erp", "a limit on ERP", "multiply it by 1.64, and give that as eirp"),
            "emrp": _use(".eirp", note="with three times the EMRP"),
            "max_eirp pire": "eirp",
            "max_power watts": "power",
            "max_height": "height",
            "pep": _use(".power", note="and give the design's power as peak envelope power too"),
            "field field_strength": _use(".field", "a limit on field strength", note="with its distance"),
            "length": _absent("a limit of your own on length", "remove it; height limits the height alone"),
            "frequency band": _say("remove it: a rule of your own applies at the design's frequency"),
            "name rule country location": _say("write a known rule's name alone, as in rules: [fcc-630m]"),
            "bandwidth gain swr": _absent("such a limit"),
        }
    ),
    "measured": _words(
        {
            "r rs feed_resistance total_resistance resistencia": _use(".resistance", note="for all of it at the feed"),
            "impedance z": _use(".resistance", note="at resonance, or sweep for an analyser's file"),
            "swr vswr reactance x xs bandwidth return_loss": _say(
                "give the resistance and the resonance, or an analyser's file as sweep"
            ),
            "frequency freq f f0 fres resonant resonant_frequency resonancia": _RESONANCE,
            "antenna_current base_current feed_current rf_current amps i corriente": "current",
            "c antenna_capacitance capacity": "capacitance",
            "field_strength strength fields e campo": _use(".field", note="with the distance and strength of each"),
            "file s1p touchstone csv analyser analyzer vna nanovna": _SWEEP,
            "cable coax": _use("measured.sweep.cable", note="for one between the analyser and the antenna"),
            "ground ground_loss ground_resistance loss": _WHICH_RESISTANCE,
            "inductance l": _use("coils.inductance"),
            "turns": _TURNS,
            "q coil_q": _use("coils.q", note="for a coil's Q"),
            "power": _use("power", note="at the left margin, for what reaches the feed"),
            "voltage eirp erp": _say("remove it: this is worked out from the current or the field"),
            "weather instrument": _say(_TO_NOTES),
        }
    ),
    "sweep": _words(
        {
            "path name filename s1p": "file",
            "plane reference where position": _use(".at", note="with antenna, feed or line"),
            "coax line feedline": "cable",
            "from to start stop points format": _say("remove it: this is read from the file"),
        }
    ),
    "cable": _words(
        {
            "vf velocity_factor": "velocity",
            "z z0": "impedance",
            "attenuation": "loss",
            "type name kind": _say("remove it, and give the cable's velocity, impedance and loss"),
        }
    ),
    "field": _words(
        {
            "at range d": Hint("measured.field.distance"),
            "field field_strength value level e": Hint("measured.field.strength"),
            "bearing azimuth direction": _say("remove it, and give only readings in the strongest direction"),
        }
    ),
    "coverage": _words(
        {
            "distance range ranges radius at": _use(".distances", note="for where the field is wanted"),
            "contour field fields field_strength threshold level levels": _use(
                ".contours", note="for the fields whose reach is wanted"
            ),
            "soil ground terrain conductivity permittivity": _PATH_SOIL,
            "paths route segments": "path",
            "noise snr bandwidth": _say("remove it: the range is given against rural and residential noise in 500 Hz"),
            "skywave sky_wave night": _absent("the sky wave"),
            "height altitude receiver receiver_height": _absent("a receiver above the ground"),
            "bearing azimuth direction": _say("remove it: the figures are for the strongest bearing"),
        }
    ),
    "path": _words(
        {
            "length to": _use(".distance", note="for the length of this stretch alone"),
            "ground terrain type conductivity": _use(".soil", note="with a name or a conductivity"),
        }
    ),
    "exposure": _words(
        {
            "limit limits rule rules guideline norma": _use(".standard", note="with fcc or icnirp"),
            "duty_cycle duty_factor mode modulation": _DUTY,
            "distance boundary radius fence_distance valla": _FENCE,
            "environment category controlled uncontrolled public occupational": _say(
                "remove it: both the public and the occupational distance are given"
            ),
            "time averaging averaging_time": _say("remove it: the standard sets the time, and duty is the mean in it"),
            "height": _say("remove it: every height up to 2 m is checked"),
            "power pep": _PEAK,
        }
    ),
    "photos": _words(
        {
            "path src name filename image photo": "file",
            "url link": _use(".file", note="for a picture in the design's folder or below"),
            "title text alt label description": "caption",
            "width height size": _say("remove it: pictures are scaled to fit"),
        }
    ),
}

_COVERED = r"insul|aisla|thh?w?n|pvc|ptfe|teflon|polyeth|coated|covered|jacket"
_WIRE_VALUES = {
    "litz": _LITZ,
    "enamel|magnet": _say(_BARE_SIZE),
    _COVERED: Hint(".insulation", _BARE_SIZE + ", and its covering as {key}", "insulation on this wire", _BARE_SIZE),
    "copper|alumin|steel|brass": Hint(
        ".material", "give the size alone, and the metal as {key}", "its metal", _BARE_SIZE
    ),
    "strand|solid|bare": _say(_BARE_SIZE),
}
_GAUGES = "awg|swg|mm2"
_SOIL_NUMBERS = "give its conductivity, as in soil: {{conductivity: 10 mS/m}}, or "

# By the key, alone or after its group: patterns to look for in a value that was refused.
VALUES: dict[str, dict[str, Hint]] = {
    "diameter": _WIRE_VALUES,
    "wire": _WIRE_VALUES | {_COVERED: _say(_BARE_SIZE + ", and count its covering in pitch")},
    "former.diameter": {_GAUGES: _use(".wire", note="for the wire; diameter is the tube's")}
    | {"pvc|pipe|tube": _say("give the tube's outside diameter alone, as measured")},
    "bundle.diameter": {_GAUGES: _use("top_load.diameter", note="for the wire; this diameter is the cage's")},
    "former.material": {
        r"pvc|plastic|ptfe|teflon|ceramic|glass|cardboard|wood|\bair\b": _absent(
            "the tube's material", "name the wire's metal, or leave it out"
        ),
        "ferrite|powder": _CORE,
    },
    "material": {
        r"galvani|zinc": _use(".material=galvanised steel", "a zinc coating", "use steel, which loses more"),
        r"clad|copperweld|\bccs\b": _use(
            ".material=copper-clad steel", "a clad wire", "use copper, if its coat is thick"
        ),
        _COVERED: Hint(
            ".insulation", "name the metal alone, and its covering as {key}", "insulation", "name the metal"
        ),
        r"fib(re|er) ?glass|wood|bamboo": _say("name the metal of the wire that it carries"),
        r"carbon|bronze|silver|gold|titanium|\biron|\btin\b": _absent(
            "this conductor", "use the nearest in conductivity of copper, aluminium, brass and stainless"
        ),
    },
    "soil": {
        r"^(good|rich|fertile)\b": _say(_SOIL_NUMBERS + "choose average (5 mS/m) or very good (30 mS/m)"),
        r"fresh|lake|river|^water": _say("fresh water is not sea: write {{conductivity: 1 mS/m, permittivity: 80}}"),
        r"extremely|city|urban|desert": _say(_SOIL_NUMBERS + "take very poor (1 mS/m), the lowest with a name"),
        "perfect": _say("leave ground out, or give it resistance: 0 ohm"),
    },
    "top_load.type": {
        r"^inv(erted)?[ _-]*[vu]\b": _say("two wires that slope down from the top are an umbrella with wires: 2"),
        r"flat[ _-]*top|cage": _say("use t or inverted-l, with bundle for the parallel wires"),
        r"spoke|wheel|hat$": _say("use star for spokes, with rim for a ring round them, or disc for a solid plate"),
        r"^ball": Hint(".type=sphere", "did you mean sphere?"),
        r"cone|cylinder|dish|ring|loop|spiral|helix|toroid": _absent(
            "this shape", "use the nearest: disc, sphere or star"
        ),
    },
    "power": {
        r"\be\.?[im]?\.?r\.?p": _say("write the power into the feed; a limit on radiated power goes under rules"),
        r"\bpep\b": _say("write the watts alone: the power is held steady, so PEP is the worst case"),
    },
    "rules": {r"^usa?\b": _say("the names of the USA's rules start with fcc, as in fcc-630m")},
    "rules.power": {r"\be\.?[im]?\.?r\.?p": _say("power limits the transmitter; use eirp, which is 1.64 times ERP")},
    "eirp": {
        r"\berp\b": _use(".erp", "a limit on ERP", "multiply it by 1.64, and write the watts alone"),
        r"\bemrp\b": _say("multiply it by 3, and write the watts alone"),
    },
    "erp": {r"\beirp\b": _use(".eirp")},
    "impedance": {r"\bj ?[0-9]|[0-9] ?j": _say("write the feed line's impedance, such as 50 ohm, not the antenna's")},
    "inductance": {
        r"ohm|ω": _use(".reactance", "a coil given in ohms", "divide it by 2πf, and write that in uH"),
        "turn": _TURNS,
    },
    "measured.resistance": {
        r"\bj ?[0-9]|[0-9] ?j": _say("write the resistance alone, as read where the reactance is zero")
    },
    "measured.current": {
        r"\b(rf|rms)\b": _say("write the amperes alone: they are taken as RMS"),
        r"\b(peak|pk)\b": _say("write the RMS current, which is 0.707 of the peak"),
    },
    "duty": {
        r"^(cw|morse|ssb|am|fm|rtty|ft[48]|f?st4w?|wspr)\b": _say(
            "write the mean power as a share of the power while the carrier is on, such as 50 %"
        )
    },
    "standard": {
        "icnirp": _say("write icnirp alone: it applies the limits of both 2010 and 2020"),
        r"fcc|1\.1310": _say("write fcc alone: both the public and the occupational distance are given"),
    },
    "at": {"%": _say("write the height itself, such as 1.5 m")},
}

# By the SI unit that is wanted: patterns for units that look like one of its own, and are not.
UNITS = {
    "W": {
        "mw": "write mW for milliwatts, or MW for megawatts",
        "db[mw]?": "convert it to watts: 30 dBm and 0 dBW are both 1 W",
    },
    "m": {
        "mils?|thou": "write it in inches: 1 mil is 0.001 in",
        "mi|miles?": "write it in km or ft: a mile is 1.609 km",
        "nm|nmi": "use m or km: a nautical mile is 1.852 km",
        "ga|gauge": "say which gauge, as in 14 AWG or 14 SWG",
    },
    "Hz": {"m|met(er|re|ro)s?": "write the frequency, not the band: in MHz it is 300 divided by the metres"},
    "H": {"[pnu]f": "that is a capacitance: use uH or mH"},
    "Ω": {"db|%": "write the loss as ohms at the feed", "m(ω|ohms?)": "write mΩ for milliohms, or MΩ for megohms"},
    "S/m": {
        "(ω|ohms?)[-.·*/]?c?m": "write 1 over the resistivity: 200 ohm m is 5 mS/m",
        "[mu]?s/cm": "write it for a metre: 1 mS/cm is 100 mS/m",
        "ms|mmhos?(/m)?": "write mS/m",
    },
}


def _edits(a: str, b: str) -> int:
    """How many letters must be added, dropped, changed or swapped with a neighbour."""
    rows = [list(range(len(b) + 1))]
    for i, x in enumerate(a):
        row = [i + 1]
        for j, y in enumerate(b):
            swap = rows[-2][j - 1] + 1 if i and j and (x, a[i - 1]) == (b[j - 1], y) else len(a) + len(b)
            row.append(min(rows[-1][j + 1] + 1, row[j] + 1, rows[-1][j] + (x != y), swap))
        rows.append(row)
    return rows[-1][-1]


def _is_slip(typed: str, word: str) -> bool:
    """Numbers and abbreviations may only be jumbled: with another character they name another thing."""
    if word.isdigit():
        return sorted(typed) == sorted(word)
    if typed[:1] != word[:1] or abs(len(typed) - len(word)) > 2:
        return False
    if min(len(typed), len(word)) < 4:
        return sorted(typed) == sorted(word)
    return _edits(typed, word) <= (2 if min(len(typed), len(word)) > 8 else 1)


def misspelt(typed: str, words: Iterable[str]) -> list[str]:
    """The nearest of the words that `typed` may be a slip of the fingers for.

    >>> misspelt("hieght", ["height"]), misspelt("weight", ["height"]), misspelt("fcc-160m", ["fcc-60m"])
    (['height'], [], [])
    """

    def parts(text: str) -> list[str]:
        return re.findall(r"[0-9]+|[^0-9]+", re.sub(r"[\s_-]+", "", text.lower()))

    mine = parts(typed)
    near = {
        word: sum(map(_edits, mine, theirs))
        for word in words
        if len(theirs := parts(word)) == len(mine) and all(map(_is_slip, mine, theirs))
    }
    return [word for word, edits in near.items() if edits == min(near.values())]
